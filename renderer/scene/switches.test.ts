import { expect, test } from '@jest/globals';
import { grey, material } from '../../scenes/kit';
import { defaultScene } from '../formats/3ds/defaults';
import { switchMaterial, switchScene } from './switches';

const switched = (scene, switches) => switchScene({ ...defaultScene(), ...scene }, switches);

test('a given background is not fogged', () =>
  expect(switched({ atmosphere: { kind: 'fog', background: true } }, { background: grey(1) })).toMatchObject({
    background: { kind: 'solid', colour: grey(1) },
    atmosphere: { kind: 'fog', background: false },
  }));

test.each([
  [
    [1, 2, 3, 8, 4, 5, 6, 0],
    [1, 2, 3, 15, 4, 5, 6, 7],
  ],
  [
    [1, 2, 3, 0, 4, 5, 6, 2],
    [1, 2, 3, 0, 4, 5, 6, 2],
  ],
])('in wire, the faces %j have the edges of %j', (faces, shown) =>
  expect(switched({ meshes: [{ faces }] }, { shading: 'wire' }).meshes).toEqual([{ faces: shown }]),
);

test.each([
  [{ shading: 'metal' }, { shading: 'phong' }, { shading: 'phong', twoSided: false }],
  [{ shading: 'flat', twoSided: true }, { shading: 'gouraud' }, { shading: 'flat', twoSided: true }],
  [{ autoReflection: { flat: true } }, { shading: 'wire' }, { wire: true, autoReflection: { flat: false } }],
])('a material with %j under %j has %j', (own, switches, result) =>
  expect(switchMaterial(material('m', grey(1), own), switches)).toMatchObject(result),
);
