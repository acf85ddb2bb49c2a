import { expect, jest, test } from '@jest/globals';
import { grey, omni, spot } from '../../../scenes/kit';
import { lightOf } from '../../scene/lights';
import { cosDegrees } from '../../testing/equations';
import { count } from '../../testing/numbers';
import { Lighting } from './lighting';

// A texture is what was last put into it.
jest.mock('../device/texture-storage', () => ({
  store: (_, texture, format, [level]) => Object.assign(texture, level),
}));
const CONTEXT = {
  regl: {
    texture: () => ({
      destroy() {
        this.isFreed = true;
      },
    }),
  },
};
const OMNI = omni('o', [0, 0, 9]);
const spotWith = (beam) => spot('s', [0, 0, 0], [0, 1, 0], grey(1), beam);
const SHADOWED = spotWith({ shadows: true });

function lightingOf(all) {
  const context = { shadows: { size: 64, filter: 3, bias: 1 }, meshIndexFor: Number, projectorFor: () => 0 };
  const lights = all.map((light) => lightOf(light, light, context));
  const tiles = lights.map((light) => light.spot?.shadow && { range: 1 });
  return new Lighting(CONTEXT, lights, { tiles }, [0, 0, 0], true);
}

const instanceAt = ([x, y, z], more) => ({
  meshIndex: 0,
  mesh: { receivesShadows: true },
  surface: { maps: {} },
  box: [x, y, z - 1, x, y, z + 1],
  ...more,
});
const ORIGIN = instanceAt([0, 0, 0]);

test.each([
  [16, OMNI, 2],
  [10, spotWith({}), 4],
  [8, spotWith({ overshoot: true }), 6],
  [8, SHADOWED, 8],
])('up to %i lights of a kind are constants', (most, light, rows) => {
  const [constant, tabled] = [most, most + 1].map((many) => lightingOf(Array(many).fill(light)).setFor(ORIGIN));
  expect(Object.values(constant.blocks).map((block) => block.length)).toEqual(Array(most).fill(rows));
  expect(tabled.fragmentDefines).toMatchObject({
    LIGHT_TABLE: constant.fragmentDefines.LIGHT_0,
    MOST_LIGHTS: most === 16 ? 32 : 16,
  });
  expect({ ...tabled.uniforms.lightTable }).toMatchObject({ width: 8, height: most + 1 });
});

const aside = (degrees) => [10 * cosDegrees(90 - degrees), 10 * cosDegrees(degrees), 0];
const RANGED = { ...OMNI, range: [1, 5] };

test.each([
  [RANGED, [0, 0, 3.1], 1],
  [RANGED, [0, 0, 2.9], 0],
  [spotWith({}), aside(30.5), 1],
  [spotWith({}), aside(31), 0],
  [spotWith({}), [0, -0.9, 0], 1],
  [spotWith({}), [0, -1.1, 0], 0],
  [spotWith({ overshoot: true }), aside(170), 1],
  [spotWith({ rectangular: true, aspect: 2 }), aside(51.7), 1],
  [spotWith({ rectangular: true, aspect: 2 }), aside(52.2), 0],
  [{ ...OMNI, excludes: ['0'] }, [0, 0, 0], 0],
])('a light of a table is listed only where it can reach (%#)', (light, place, listed) =>
  expect(lightingOf([light, ...Array(16).fill(OMNI)]).setFor(instanceAt(place)).uniforms.lightList[1]).toBe(
    16 + listed,
  ),
);

test('lists lie one after another in rows of 1024, and are freed', () => {
  const lighting = lightingOf(count(600, (at) => ({ ...OMNI, excludes: [String(at)] })));
  const sets = [0, 1, 2, 3, 1].map((meshIndex) => lighting.setFor({ ...ORIGIN, meshIndex }));
  const { lightLists, lightTable } = sets[0].uniforms;
  lighting.submit(() => expect(lightLists.isFreed).toBeUndefined());
  expect(sets.map(({ id, uniforms }) => [id, ...uniforms.lightList])).toEqual(
    [0, 1, 2, 3, 1].map((at) => [at, 599 * at, 599, 600, 3]),
  );
  expect([
    lightLists.width,
    lightLists.height,
    lightLists.pixels.length,
    lightLists.isFreed,
    lightTable.isFreed,
  ]).toEqual([1024, 3, 3072, true, true]);
  expect([...lightLists.pixels.subarray(1198, 1202)]).toEqual([0, 1, 3, 4]);
});

const GOURAUD = { shading: 'gouraud', maps: {} };
test.each([
  [{}, [], [0, 1, 2], 2],
  [{ surface: GOURAUD }, [0], [1, 2], 2],
  [{ surface: { ...GOURAUD, relief: 1 } }, [], [0, 1, 2], 2],
  [{ surface: { ...GOURAUD, maps: { bump: {} } } }, [], [0, 1, 2], 2],
  [{ surface: GOURAUD, mesh: {} }, [0, 1], [2], undefined],
  [{ facesAway: true }, [], [0, 1], undefined],
])('with %j, the lights %j are summed at vertices and %j at pixels', (more, atVertices, atPixels, blocks) => {
  const set = lightingOf([OMNI, SHADOWED, spotWith({ projector: 'p' })]).setFor({ ...ORIGIN, ...more });
  const slotsOf = (defines) =>
    Object.keys(defines)
      .flatMap((name) => /^LIGHT_(\d)/.exec(name)?.[1] ?? [])
      .map(Number);
  expect([
    slotsOf(set.vertexDefines),
    slotsOf(set.fragmentDefines),
    set.defines.GOURAUD,
    set.fragmentDefines.SHADOW_BLOCKS,
  ]).toEqual([atVertices, atPixels, atVertices.length > 0, blocks]);
});

test('a table is summed at vertices only if all its lights can be, and has room for the widest filter', () => {
  const setWith = (...lights) =>
    lightingOf([...lights, ...Array(17).fill(OMNI)]).setFor({ ...ORIGIN, surface: GOURAUD });
  const wide = spotWith({ shadows: true, ownShadows: { size: 64, filter: 5.5, bias: 1 } });
  expect([setWith(), setWith(SHADOWED, wide, RANGED)]).toMatchObject([
    { vertexDefines: { LIGHT_TABLE: [false, false, false, false] } },
    { fragmentDefines: { LIGHT_TABLE: [true, true, true, false], SHADOW_BLOCKS: 4 } },
  ]);
});
