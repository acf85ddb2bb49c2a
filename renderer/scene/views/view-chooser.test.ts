import { expect, test } from '@jest/globals';
import { defaultScene } from '../../formats/3ds/defaults';
import { ProblemLog } from '../../formats/problem';
import { inner, minus } from '../../testing/equations';
import { near } from '../../testing/numbers';
import { cornersOf, emptyBox } from '../math/box';
import { cameraOf } from './camera';
import { frameBox, USER_SIDE, VIEW_NAMES } from './framing';
import { ViewChooser } from './view-chooser';

const SAVED = { kind: 'left', centre: [0, 0, 0], width: 0.5 };
const OWN = { kind: 'own' };
const GOOD = { covered: 0.5, inView: 1, span: 0.9, light: 0.9 };

/** Its views are only names, and `probes` says what each shows: `saved`, `usual`, or a side such as `110 30`. */
function chooser(scene, choice = {}, probes = undefined) {
  const shownBy = (view) => probes[view === SAVED ? 'saved' : `${view.horizontal} ${view.vertical}`] ?? probes.usual;
  const source = {
    scene: { ...defaultScene(), ...scene },
    file: 'f',
    cameraAt: ({ name }, number) => ({ name, number }),
    editorView: scene.defaultView?.width > 0 ? scene.defaultView : undefined,
    frame: (kind, side = USER_SIDE) => ({ kind, ...side }),
    follow: (name) => () => ({ follows: name }),
    probe: probes && ((view) => ({ ...GOOD, ...shownBy(view) })),
  };
  return new ViewChooser(source, choice, new ProblemLog());
}

const CAMERAS = { cameras: [{ name: 'first' }, { name: 'second' }] };
const FRAMED = { kind: 'camera', ...USER_SIDE };

test.each([
  [CAMERAS, {}, { name: 'first', number: 7 }, 'the camera "first"'],
  [{ ...CAMERAS, defaultView: { kind: 'named', camera: 'SECOND' } }, {}, { name: 'second' }, 'the camera "second"'],
  [
    { ...CAMERAS, defaultView: SAVED },
    {},
    { name: 'first' },
    'the camera "first" (--view saved shows its saved left view)',
  ],
  [{ ...CAMERAS, defaultView: SAVED }, { view: 'saved' }, SAVED, "the scene's saved left view"],
  [{ defaultView: SAVED }, {}, SAVED, "the scene's saved left view"],
  [{ defaultView: { ...SAVED, width: 0 } }, {}, FRAMED, 'a view that frames the whole animation'],
  [CAMERAS, { camera: 'second' }, { name: 'second' }, 'the camera "second"'],
  [CAMERAS, { view: 'top' }, { kind: 'top' }, 'the given view'],
  [CAMERAS, { follow: 'ship' }, { follows: 'ship' }, 'following "ship"'],
])('a frame without a view gets the right one (%#)', (scene, choice, view, description) => {
  const views = chooser(scene, choice);
  expect(views.viewFor({ number: 7 })).toMatchObject(view);
  expect([views.fallback.description, views.fallback.isAutomatic ?? false]).toEqual([description, view === FRAMED]);
  const overrides = Object.keys(choice).length > 0 && choice.view !== 'saved';
  expect(views.viewFor({ number: 7, view: OWN }) === OWN).toBe(!overrides);
});

test.each([
  [true, { inView: 0.5 }, {}],
  [false, { inView: 0.49 }, {}],
  [true, { span: 0.26, covered: 0.011, light: 0.25 }, {}],
  [false, { span: 0.25 }, {}],
  [false, { covered: 0.01 }, {}],
  [false, { light: 0.24 }, {}],
  [true, { span: 0.2 }, { span: 0.49 }],
  [false, { span: 0.2 }, { span: 0.51 }],
  [true, { covered: 0.01 }, { covered: 0.062 }],
  [false, { covered: 0.01 }, { covered: 0.063 }],
  [true, { light: 0.2 }, { light: 0.49 }],
  [false, { light: 0.2 }, { light: 0.51 }],
])('a saved view is kept (%s) if it shows %j, and a framing one %j', (isKept, saved, usual) =>
  expect(chooser({ defaultView: SAVED }, {}, { saved, usual }).viewFor({ number: 0 })).toEqual(isKept ? SAVED : FRAMED),
);

const DARK = { light: 0.1 };
test.each([
  ['20 30', { usual: { covered: 0.11, light: 0.25 }, '110 30': {} }],
  ['110 30', { usual: { covered: 0.1 }, '110 30': {} }],
  ['110 30', { usual: { light: 0.24 }, '110 30': {} }],
  ['20 30', { usual: DARK, '-70 30': { light: 0.24 } }],
  ['-70 30', { usual: DARK, '-70 30': { light: 0.26 } }],
  ['200 30', { usual: DARK, '-70 30': { light: 0.4 }, '200 30': { light: 0.5 }, '20 -30': { light: 0.99 } }],
  ['20 -30', { usual: DARK, '200 30': { light: 0.4 }, '20 -30': {} }],
])('the side %s is chosen (%#)', (side, probes) => {
  const { horizontal, vertical } = chooser({}, {}, probes).viewFor({ number: 0 });
  expect(`${horizontal} ${vertical}`).toBe(side);
  expect(chooser({}, { view: 'saved' }, probes).viewFor({ number: 0 })).toEqual(FRAMED);
});

test.each([...VIEW_NAMES, 'camera'])('a framing %s view just holds its box, with a margin of 6%%', (kind) => {
  const box = [1, 2, 3, 5, 9, 6];
  for (const aspect of [0.5, 3]) {
    const view = frameBox(kind, box, aspect);
    const { position, right, up, forward, halfWidth, halfHeight, perspective } = cameraOf(view, aspect, 0);
    const reaches = cornersOf(box).flatMap((corner) => {
      const offset = minus(corner, position);
      const depth = perspective ? inner(offset, forward) : 1;
      return [inner(offset, right) / halfWidth, inner(offset, up) / halfHeight].map((at) => Math.abs(at / depth));
    });
    expect([view.kind, view.centre ?? view.target, Math.max(...reaches)]).toEqual(
      near([kind, [3, 5.5, 4.5], 1 / 1.06]),
    );
  }
});

test('nothing at all is framed at the origin, at a size of one', () => {
  expect(frameBox('user', emptyBox(), 1)).toEqual({ kind: 'user', centre: [0, 0, 0], ...USER_SIDE, width: 1 });
  expect(frameBox('camera', emptyBox(), 1, { horizontal: 0, vertical: 0 })).toEqual(
    near({ kind: 'camera', position: [0, -1, 0], target: [0, 0, 0], roll: 0, focal: 60 }),
  );
});

test.each([
  [0, 45],
  [0.5, 160],
  [16, 150],
])('a lens of %d mm sees %d degrees', (focal, angle) => {
  const { halfWidth } = cameraOf({ kind: 'camera', position: [0, 0, 0], target: [1, 0, 0], roll: 0, focal }, 1, 0);
  expect((Math.atan(halfWidth) * 360) / Math.PI).toBeCloseTo(angle);
});
