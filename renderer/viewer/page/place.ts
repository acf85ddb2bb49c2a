import { batch, effect, untracked } from '@preact/signals';
import { address, setAddress } from '../../ui/address';
import type { Start, ViewOptions } from '../messages';
import { indexOfFrame, numberOf } from './playback';
import {
  chooseInput,
  chosenView,
  fillsRoom,
  freeView,
  hidden,
  index,
  input,
  isPlaying,
  job,
  picture,
  wantedFrame,
} from './state';

// The file, the frame, the view and what is hidden are kept in the page's address.

/** Browsers limit how often an address may change. So many changes may come at once, and then one in so many milliseconds. */
const [MOST_AT_ONCE, STEADY_MS] = [20, 400];
const VIEW_FIELDS = ['camera', 'view', 'follow'] as const;

/** Takes the place from the address, now and after Back and Forward, and writes it there whenever it changes. */
export function followAddress(start: Start): void {
  const read = (): void => batch(() => readAddress(start));
  read();
  addEventListener('popstate', read);

  let [busyUntil, timer, isFirst]: [number, ReturnType<typeof setTimeout> | undefined, boolean] = [0, undefined, true];
  let fields = fieldsOfPlace();
  const write = (): void => {
    clearTimeout(timer);
    timer = undefined;
    busyUntil = Math.max(busyUntil, performance.now()) + STEADY_MS;
    setAddress(fields, !isFirst && fields.file !== (address.peek().get('file') ?? undefined));
    isFirst = false;
  };
  effect(() => {
    const isOtherFile = fields.file !== input.value;
    fields = fieldsOfPlace();
    if (isOtherFile || busyUntil - performance.now() < MOST_AT_ONCE * STEADY_MS) untracked(write);
    else timer ??= setTimeout(write, STEADY_MS);
  });
}

function fieldsOfPlace(): Record<string, string | undefined> {
  const { camera, view, follow } = chosenView.value;
  const label = job.value?.labels[index.value];
  const frame = wantedFrame.value ?? (index.value > 0 ? numberOf(label) : undefined);
  const hide = hidden.value.size > 0 ? [...hidden.value].join('\n') : undefined;
  const size = fillsRoom.value ? 'fill' : undefined;
  return { file: input.value, frame, camera, view, follow, moved: freeView.value?.line, hide, size };
}

function readAddress({ isFolder, inputs, view }: Start): void {
  const fields = address.value;
  const [frame, line] = [fields.get('frame'), fields.get('moved')];
  chooseInput(isFolder ? (fields.get('file') ?? undefined) : inputs[0]);
  const named: ViewOptions = Object.fromEntries(
    VIEW_FIELDS.flatMap((name) => (fields.has(name) ? [[name, fields.get(name)]] : [])),
  );
  // An address that we have not written yet leaves the view to the command.
  chosenView.value = fields.has('file') || Object.keys(named).length > 0 ? named : view;
  freeView.value = line ? { line } : undefined;
  hidden.value = new Set(fields.get('hide')?.split('\n'));
  [fillsRoom.value, isPlaying.value] = [fields.get('size') === 'fill', false];
  if (fillsRoom.value && picture.value.size) picture.value = { ...picture.value, size: undefined };
  if (job.value) index.value = (frame && indexOfFrame(frame, job.value.labels)) || 0;
  else wantedFrame.value = frame ?? undefined;
}
