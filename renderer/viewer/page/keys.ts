import { orbit, zoom } from './navigation';
import { moveView } from './picture';
import { seek, togglePlaying } from './playback';
import { chooseView, freeView, frameCount, index, loops, selected } from './state';

const TURN = 1 / 24;
const ZOOM = 1.2;

export const KEY_HELP =
  'Drag to orbit, Shift-drag to pan, scroll to zoom, click to name. Space plays; ← → step, with Shift by ten; W A S D orbit; + − zoom; R resets the view; F follows what was clicked.';

export function onKeyDown(event: KeyboardEvent): void {
  const step = event.shiftKey ? 10 : 1;
  const actions: Record<string, (() => unknown) | undefined> = {
    ' ': togglePlaying,
    arrowleft: () => seek(index.value - step),
    arrowright: () => seek(index.value + step),
    home: () => seek(0),
    end: () => seek(frameCount.value - 1),
    l: () => (loops.value = !loops.value),
    r: () => (freeView.value = undefined),
    f: () => selected.value !== undefined && chooseView({ follow: selected.value }),
    a: () => moveView((view) => orbit(view, TURN, 0)),
    d: () => moveView((view) => orbit(view, -TURN, 0)),
    w: () => moveView((view) => orbit(view, 0, TURN)),
    s: () => moveView((view) => orbit(view, 0, -TURN)),
    '+': () => moveView((view) => zoom(view, 1 / ZOOM)),
    '-': () => moveView((view) => zoom(view, ZOOM)),
  };
  const action = actions[event.key.toLowerCase()];
  // A field keeps all its keys, and any other control its space.
  const owners = `select, input:not([type=range], [type=checkbox])${event.key === ' ' ? ', button, summary, [type=checkbox]' : ''}`;
  if (!action || event.ctrlKey || event.metaKey || event.altKey || (event.target as Element).matches(owners)) return;
  event.preventDefault();
  action();
}
