import { batch, computed, effect } from '@preact/signals';
import { messageOf } from '../../formats/failure';
import { unpack } from '../../page/protocol';
import type { PictureOptions, Requests } from '../messages';
import { followAddress } from './place';
import { indexOfFrame } from './playback';
import {
  chosenView,
  fillsRoom,
  index,
  input,
  inputs,
  isLoading,
  isPlaying,
  job,
  loadError,
  openings,
  picture,
  room,
  serverError,
  wantedFrame,
} from './state';

/** The page asks this often. A connection that stayed open would take one of the six that a browser has for all tabs. */
const NEWS_MS = 250;
const LARGEST_SIDE = 16384;

export async function ask<Name extends keyof Requests>(
  name: Name,
  request: Requests[Name][0],
): Promise<Requests[Name][1]> {
  const response = await fetch(name, { method: 'POST', body: JSON.stringify(request) }).catch(() => undefined);
  // A server that was started again has another path.
  if (!response || response.status === 404) {
    isPlaying.value = false;
    serverError.value = response
      ? '3dsvue view was started again; open the new address that it has printed'
      : '3dsvue view has stopped; start it again, and open the address that it prints';
    throw new Error(serverError.value);
  }
  serverError.value = '';
  if (!response.ok) throw new Error(await response.text());
  return unpack(await response.arrayBuffer()) as Requests[Name][1];
}

/** The size to draw at. Undefined until the room has been measured. */
const size = computed(() => {
  const { size: given, pixelAspect = 1 } = picture.value;
  if (given !== undefined || !room.value) return given;
  const [width, height] = room.value;
  const shown = fillsRoom.value
    ? [width, height]
    : [Math.min(width, (4 * height) / 3), Math.min(height, (3 * width) / 4)];
  return [shown[0] / pixelAspect, shown[1]]
    .map((side) => Math.min(Math.max(Math.round(side), 1), LARGEST_SIDE))
    .join('x');
});

/** Keeps `job` loaded from the chosen input and options. */
export async function connect(): Promise<void> {
  const start = await ask('start', {});
  [inputs.value, chosenView.value, picture.value] = [start.inputs, start.view, start.picture];
  followAddress(start);

  // Loads run one at a time, and of those that wait, only the latest is done.
  let [latest, turn] = [{}, Promise.resolve()];
  effect(() => {
    const wanted = (latest = {
      input: input.value,
      picture: { ...picture.value, size: size.value },
      openings: openings.value,
    });
    turn = turn.then(async () => {
      if (wanted === latest && wanted.input !== undefined && wanted.picture.size)
        await load(wanted.input, wanted.picture);
    });
  });
  await followNews();
}

async function load(name: string, options: PictureOptions): Promise<void> {
  isLoading.value = true;
  try {
    const opened = await ask('open', { input: name, picture: options, view: chosenView.value });
    if (name !== input.value) return;
    batch(() => {
      const at = wantedFrame.value === undefined ? undefined : indexOfFrame(wantedFrame.value, opened.labels);
      index.value = at ?? Math.min(index.value, opened.labels.length - 1);
      [job.value, loadError.value, wantedFrame.value] = [opened, '', undefined];
    });
  } catch (error) {
    if (name === input.value && !serverError.value) loadError.value = messageOf(error);
  } finally {
    isLoading.value = false;
  }
}

async function followNews(): Promise<never> {
  for (let since = 0; ; await new Promise((resolve) => setTimeout(resolve, NEWS_MS))) {
    // A failure has set `serverError`.
    const news = await ask('news', { input: input.value, since }).catch(() => undefined);
    if (!news) continue;
    const hasReturned =
      input.value !== undefined && !inputs.value.includes(input.value) && news.inputs?.includes(input.value);
    if (news.inputs) inputs.value = news.inputs;
    if (news.isSaved || hasReturned) openings.value++;
    since = news.revision;
  }
}
