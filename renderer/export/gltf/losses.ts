import { isDeepStrictEqual } from 'node:util';
import type { Camera, Light, Stage, Surface } from '../../scene/draw-list';
import type { Motion } from './motion/record-motion';

/** What a job has that glTF cannot carry. */
export function lossesOf(
  stage: Stage,
  { meshes, cameras, lights }: Motion,
  { ambient, hasAnimatedMaps, hasTintedMaps }: { ambient: number[]; hasAnimatedMaps: boolean; hasTintedMaps: boolean },
): string[] {
  const { background, atmosphere, surfaces } = stage;
  const anySurface = (test: (surface: Surface) => unknown): boolean => surfaces.some(test);
  const anyLight = (test: (light: Light) => unknown): boolean => lights.some(({ values }) => values.some(test));
  const varies = <T>(values: T[], of: (value: T) => unknown): boolean =>
    values.some((value) => !isDeepStrictEqual(of(value), of(values[0])));
  const lensOf = ({ perspective, halfWidth }: Camera): unknown => [perspective, halfWidth.toPrecision(4)];
  const losses = {
    'the background': background.kind !== 'solid' || background.colour.some(Boolean),
    fog: atmosphere !== undefined,
    'the ambient light': ambient.some(Boolean),
    'mirrors and reflections': anySurface(({ reflection }) => reflection),
    'a changing lens': cameras.some(({ timeline }) => varies(timeline.values, lensOf)),
    'lights that change, come or go': lights.some(
      ({ values, presence }) =>
        presence.length > 0 || varies(values, ({ colour, spot }) => [colour, spot?.hotspot, spot?.falloff]),
    ),
    'shadow settings': anyLight(({ spot }) => spot?.shadow),
    'projectors and the shapes of spots': anyLight(
      ({ spot }) => spot && (spot.projector !== undefined || spot.rectangular || spot.overshoot),
    ),
    'negative lights': anyLight(({ colour }) => colour.some((channel) => channel < 0)),
    "lights' exclusions": anyLight(({ excludes }) => excludes.length > 0),
    'matte objects': meshes.some(({ mesh }) => mesh.matte),
    'the width of wire': anySurface(({ wire }) => wire),
    'additive and falloff transparency': anySurface(({ additive, falloff }) => additive || falloff !== 0),
    'specular and shininess maps': anySurface(({ maps }) => maps.specular ?? maps.shininess),
    'maps of one material that repeat differently': anySurface(hasUnlikeMaps),
    'the exact mix of one map with many colours': hasTintedMaps,
    'the motion of animated maps': hasAnimatedMaps,
  };
  return Object.entries(losses).flatMap(([what, isLost]) => (isLost ? [what] : []));
}

/**
 * Whether a surface's colour and opacity maps are placed differently. They are baked into one image, which is then
 * right only within the first tile of the first map.
 */
function hasUnlikeMaps({ maps, masks }: Surface): boolean {
  const joined = [maps, masks].flatMap(({ texture1, texture2, opacity }) => [texture1, texture2, opacity]);
  return new Set(joined.flatMap((sampler) => (sampler ? [`${sampler.rows} ${sampler.bounded}`] : []))).size > 1;
}
