import type { JSX } from 'preact';
import { Dialog } from '../../ui/controls';
import { frameSelected, orbitBy, stepInput, zoomAt } from './actions';
import { seek, togglePlaying } from './playback';
import { SPEEDS } from './timeline';
import {
  chooseView,
  fillsRoom,
  frameCount,
  freeView,
  hidden,
  index,
  isShown,
  loops,
  picture,
  selected,
  setShown,
  showsKeys,
  speed,
} from './state';

interface Binding {
  /** How the help writes the keys, and what they do. */
  help: [keys: string, effect: string];
  actions: Record<string, (event: KeyboardEvent) => unknown>;
}

const TURN = 1 / 24;
const ZOOM = 1.2;

const stride = ({ shiftKey }: KeyboardEvent): number => (shiftKey ? 10 : 1);
const withSelected = (act: (name: string) => void) => () => selected.value !== undefined && act(selected.value);
const changeSpeed = (by: number) => () => (speed.value = SPEEDS[SPEEDS.indexOf(speed.value) + by] ?? speed.value);

const BINDINGS: Binding[] = [
  { help: ['Space', 'Play or pause'], actions: { ' ': togglePlaying } },
  {
    help: ['← →', 'Go by a frame, with Shift by ten'],
    actions: {
      arrowleft: (event) => seek(index.value - stride(event)),
      arrowright: (event) => seek(index.value + stride(event)),
    },
  },
  {
    help: ['Home End', 'Go to the first or last frame'],
    actions: { home: () => seek(0), end: () => seek(frameCount.value - 1) },
  },
  { help: ['< >', 'Play slower or faster'], actions: { '<': changeSpeed(-1), '>': changeSpeed(1) } },
  { help: ['L', 'Loop'], actions: { l: () => (loops.value = !loops.value) } },
  {
    help: ['W A S D', 'Orbit'],
    actions: {
      w: () => orbitBy(0, TURN),
      a: () => orbitBy(TURN, 0),
      s: () => orbitBy(0, -TURN),
      d: () => orbitBy(-TURN, 0),
    },
  },
  {
    help: ['+ −', 'Zoom'],
    actions: { '+': () => zoomAt(0, 0, 1 / ZOOM), '=': () => zoomAt(0, 0, 1 / ZOOM), '-': () => zoomAt(0, 0, ZOOM) },
  },
  { help: ['R', "Go back to the menu's view"], actions: { r: () => (freeView.value = undefined) } },
  { help: ['Z', 'Frame the selected object, or all'], actions: { z: frameSelected } },
  { help: ['F', 'Follow the selected object'], actions: { f: withSelected((follow) => chooseView({ follow })) } },
  {
    help: ['H', 'Hide or show the selected object'],
    actions: { h: withSelected((name) => setShown([name], !isShown(name))) },
  },
  { help: ['U', 'Show all again'], actions: { u: () => (hidden.value = new Set()) } },
  { help: ['Esc', 'Select nothing, or leave a field'], actions: { escape: () => (selected.value = undefined) } },
  {
    help: ['M', 'Fill the window, or go back to 4:3'],
    actions: {
      m: () => ([fillsRoom.value, picture.value] = [!fillsRoom.value, { ...picture.value, size: undefined }]),
    },
  },
  {
    help: ['N P, PageDown PageUp', 'Open the next or the previous file'],
    actions: {
      n: () => stepInput(1),
      p: () => stepInput(-1),
      pagedown: () => stepInput(1),
      pageup: () => stepInput(-1),
    },
  },
  { help: ['?', 'Show these keys'], actions: { '?': () => (showsKeys.value = true) } },
];
const ACTIONS = new Map(BINDINGS.flatMap(({ actions }) => Object.entries(actions)));
const POINTER_HELP = [
  ['Drag', 'Orbit'],
  ['Shift-drag, right-drag, two fingers', 'Pan'],
  ['Wheel, pinch', 'Zoom towards the pointer'],
  ['Click', 'Select an object'],
  ['Double click', 'Centre a point, and orbit it'],
];

export function KeyHelp(): JSX.Element | null {
  if (!showsKeys.value) return null;
  return (
    <Dialog title="Keys and mouse" onClose={() => (showsKeys.value = false)}>
      <dl>
        {[...BINDINGS.map(({ help }) => help), ...POINTER_HELP].map(([keys, effect]) => (
          <>
            <dt>
              <kbd>{keys}</kbd>
            </dt>
            <dd>{effect}</dd>
          </>
        ))}
      </dl>
    </Dialog>
  );
}

/** A text field keeps all its keys. A button or box keeps Space, but only if the keyboard has led to it. */
export function listenToKeys(): void {
  let isLedByPointer = false;
  addEventListener('pointerdown', () => (isLedByPointer = true));
  const actionFor = (event: KeyboardEvent): ((event: KeyboardEvent) => unknown) | undefined => {
    const target = event.target as Element;
    if (event.ctrlKey || event.metaKey || event.altKey || showsKeys.value) return undefined;
    if (target.matches('input:not([type=range], [type=checkbox])'))
      return event.key === 'Escape' ? () => document.querySelector('canvas')?.focus() : undefined;
    const isOwned = event.key === ' ' && !isLedByPointer && target.matches('button, summary, [type=checkbox]');
    return isOwned ? undefined : ACTIONS.get(event.key.toLowerCase());
  };
  addEventListener('keydown', (event) => {
    if (event.key === 'Tab') isLedByPointer = false;
    const action = actionFor(event);
    if (action) event.preventDefault();
    action?.(event);
  });
  // Firefox presses a button when Space comes up.
  addEventListener('keyup', (event) => event.key === ' ' && actionFor(event) && event.preventDefault());
}
