import type { Mesh } from '../../formats/3ds/scene';
import { IDENTITY, type Vec3 } from '../../formats/values';
import type { FrameLight, FrameObject } from '../../formats/vue/script';
import { worldMatrix } from '../geometry/mesh-space';
import { boxOfFaces, centreOf, isEmpty, reachOf, transformBox } from '../math/box';
import { largestScale, length, subtract, transform, vectorAt } from '../math/vectors';
import { axesGap, curveThrough, mapSpan, matrixCurve } from './curves';
import type { Blending } from './paths';

// Each measure of a change is divided by the least that can be a jump.

const OBJECT_JUMP = { radii: 1, axes: 0.6, weights: 1 };
const LIGHT_JUMP = { shareOfDistance: 0.2, colour: 0.3, degrees: 10 };

/** `meshOf` gives the mesh of a name, and `version` is that of the matrices. */
export function objectBlending(meshOf: (name: string) => Mesh | undefined, version: number): Blending<FrameObject> {
  const spheres = new Map<string, { centre: Vec3; radius: number }>();
  const sphereOf = (name: string): { centre: Vec3; radius: number } => {
    let sphere = spheres.get(name);
    if (!sphere) spheres.set(name, (sphere = sphereAround(meshOf(name), version)));
    return sphere;
  };
  return {
    nameOf: ({ name }) => name,
    changes(from, to) {
      const { centre, radius } = sphereOf(from.name);
      const distance = length(subtract(transform(centre, to.matrix), transform(centre, from.matrix)));
      const size = radius * Math.max(largestScale(from.matrix), largestScale(to.matrix));
      const weights = targetsOf([from, to]).map((name) => Math.abs(weightOf(to, name) - weightOf(from, name)));
      return [
        distance && distance / (OBJECT_JUMP.radii * size),
        axesGap(from.matrix, to.matrix) / OBJECT_JUMP.axes,
        weights.reduce((sum, weight) => sum + weight, 0) / OBJECT_JUMP.weights,
      ];
    },
    curveOf(span) {
      const { from, to } = span;
      const names = targetsOf([from, to]);
      const morphAt = (u: number): FrameObject['morph'] =>
        names.map((name) => ({ name, weight: (1 - u) * weightOf(from, name) + u * weightOf(to, name) }));
      const matrices = mapSpan(span, ({ matrix }) => matrix);
      const matrixAt = matrixCurve(matrices, sphereOf(from.name).centre);
      return (u) => ({ ...from, matrix: matrixAt(u), morph: names.length > 0 ? morphAt(u) : undefined });
    },
  };
}

export const LIGHT_BLENDING: Blending<FrameLight> = {
  nameOf: ({ name }) => name,
  changes(from, to) {
    const [a, b] = [from, to].map(numbersOfLight);
    const gapAt = (at: number): number => length(subtract(vectorAt(a, at), vectorAt(b, at)));
    const reach = LIGHT_JUMP.shareOfDistance * length(subtract(from.position, from.spot?.target ?? [0, 0, 0])) || 1;
    const ofSpot = from.spot && to.spot ? [gapAt(6) / reach, gapAt(9) / LIGHT_JUMP.degrees] : [0, 0];
    return [
      gapAt(0) / reach,
      gapAt(3) / LIGHT_JUMP.colour,
      ...ofSpot,
      Boolean(from.spot) === Boolean(to.spot) ? 0 : Infinity,
    ];
  },
  curveOf(span) {
    const { from, to } = span;
    const numbers = mapSpan(span, numbersOfLight);
    const [positionAt, colourAt, targetAt, anglesAt] = [0, 3, 6, 9].map((at) =>
      curveThrough(mapSpan(numbers, (all) => all.slice(at, at + 3))),
    );
    return (u) => {
      const [hotspot, falloff, roll] = anglesAt(u);
      // A curve overshoots, and that must not make a light's colour negative.
      const colour = colourAt(u).map((value, at) => Math.max(value, Math.min(from.colour[at], to.colour[at], 0)));
      const spot = from.spot && {
        ...from.spot,
        target: vectorAt(targetAt(u), 0),
        hotspot,
        falloff,
        roll: from.spot.roll === undefined ? undefined : roll,
      };
      return { ...from, position: vectorAt(positionAt(u), 0), colour: vectorAt(colour, 0), spot };
    };
  },
};

function numbersOfLight({ position, colour, spot }: FrameLight): number[] {
  return [...position, ...colour, ...(spot ? [...spot.target, spot.hotspot, spot.falloff, spot.roll ?? 0] : [])];
}

/** The sphere around a mesh, in the space that a frame's matrix starts from. */
function sphereAround(mesh: Mesh | undefined, version: number): { centre: Vec3; radius: number } {
  const stored = mesh && boxOfFaces(mesh.vertices, mesh.faces);
  if (!mesh || !stored || isEmpty(stored)) return { centre: [0, 0, 0], radius: 1 };
  const box = transformBox(stored, worldMatrix(mesh, IDENTITY, version));
  return { centre: centreOf(box), radius: length(reachOf(box)) || 1 };
}

/** Empty if none of the objects morphs. One that does not is all of its own mesh. */
function targetsOf(objects: FrameObject[]): string[] {
  if (!objects.some(({ morph }) => morph)) return [];
  return [...new Set(objects.flatMap(({ name, morph }) => morph?.map((target) => target.name) ?? [name]))];
}

function weightOf({ name: own, morph = [{ name: own, weight: 1 }] }: FrameObject, name: string): number {
  return morph.reduce((sum, target) => sum + (target.name === name ? target.weight : 0), 0);
}
