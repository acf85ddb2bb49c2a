import { z } from 'zod';
import { defaultLight, defaultMap, defaultMaterial, defaultScene, defaultSpot } from '../../formats/3ds/defaults';
import { MAP_SLOTS, type Scene, SHADINGS } from '../../formats/3ds/scene';
import { LIMITS } from '../../formats/limits';
import {
  axisView,
  cameraView,
  dropped,
  fail,
  listOf,
  name,
  number,
  triple,
  userView,
  withDefaults,
  withoutUndefined,
} from './fields';
import { KEYFRAMER_DATA } from './keyframer-data';
import { MESH_DATA } from './mesh-data';

const [flag, pair] = [z.boolean(), z.tuple([number, number], 'expected a list of 2 numbers')];
const display = z.record(z.string(), triple).optional();

const map = withDefaults(defaultMap(''), ['file'], {
  file: name,
  amount: number,
  flags: z.int().min(0).max(0xffff),
  blur: number,
  scale: pair,
  offset: pair,
  angle: number,
  tints: z.tuple([triple, triple, triple, triple, triple]),
  solidColours: z.tuple([triple, triple]).optional(),
});
const maps = z.partialRecord(z.enum(MAP_SLOTS), map.optional()).transform(withoutUndefined);

const material = withDefaults(defaultMaterial(''), ['name'], {
  name,
  ambient: triple,
  diffuse: triple,
  specular: triple,
  display,
  shading: z.enum(SHADINGS),
  shininess: number,
  strength: number,
  transparency: number,
  falloff: number,
  selfIllumination: number,
  reflectionBlur: number,
  additive: flag,
  twoSided: flag,
  soften: flag,
  faceMap: flag,
  wire: flag,
  wireWidth: number,
  wireInUnits: flag,
  maps,
  masks: maps,
  autoReflection: z.strictObject({ flat: flag.default(false), size: z.int().default(100) }).optional(),
  unsupported: z.array(z.string()),
});

const shadows = withDefaults(defaultScene().shadows, [], { bias: number, filter: number, size: z.int() });

const spot = withDefaults(defaultSpot([0, 0, 0], 0, 0), ['target', 'hotspot', 'falloff'], {
  target: triple,
  hotspot: number,
  falloff: number,
  roll: number,
  shadows: flag,
  rayTraced: flag,
  ownShadows: shadows.optional(),
  rectangular: flag,
  aspect: number,
  overshoot: flag,
  projector: name.optional(),
});

const light = withDefaults(defaultLight('', [0, 0, 0]), ['name', 'position'], {
  name,
  position: triple,
  colour: triple,
  off: flag,
  multiplier: number,
  range: pair.optional(),
  excludes: z.array(name),
  spot: spot.optional(),
});

const background = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('solid'), colour: triple, display }),
  z.strictObject({
    kind: z.literal('gradient'),
    midpoint: number.default(0.5),
    top: triple,
    middle: triple,
    bottom: triple,
    display,
  }),
  z.strictObject({ kind: z.literal('bitmap'), file: name }),
]);

const air = { colour: triple.default([0, 0, 0]), background: flag.default(false), display };
const atmosphere = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.enum(['fog', 'distance-cue']),
    near: number,
    nearAmount: number,
    far: number,
    farAmount: number,
    ...air,
  }),
  z.strictObject({
    kind: z.literal('layered-fog'),
    bottom: number,
    top: number,
    density: number,
    fade: z.enum(['none', 'bottom', 'top']).default('none'),
    ...air,
  }),
]);

const namedView = z.strictObject({ kind: z.literal('named'), camera: name });
const gamma = z.strictObject({
  value: z.number().min(LIMITS.leastGamma).max(LIMITS.mostGamma),
  source: z.enum(['settings', 'colours']).default('settings'),
});

/** A scene that a program has built or edited. */
export const SCENE_DATA: z.ZodType<Scene> = withDefaults(defaultScene(), [], {
  meshes: listOf(MESH_DATA, LIMITS.objects),
  materials: listOf(material, LIMITS.objects),
  lights: listOf(light, LIMITS.lights),
  cameras: listOf(cameraView.extend({ name, kind: z.literal('camera').default('camera') }), LIMITS.objects),
  ambient: triple,
  background,
  atmosphere: atmosphere.optional(),
  shadows,
  defaultView: z.discriminatedUnion('kind', [axisView, userView, namedView]).optional(),
  keyframer: KEYFRAMER_DATA.optional(),
  gamma: gamma.optional(),
  output: z.strictObject({ width: z.int(), height: z.int(), pixelAspect: number }).optional(),
  warnings: dropped,
}).superRefine(
  ({ meshes }, context) => {
    const triangles = meshes.reduce((sum, { faces }) => sum + faces.length / 4, 0);
    if (triangles > LIMITS.triangles)
      fail(
        context,
        ['meshes'],
        `${triangles} triangles is over the limit of ${LIMITS.triangles}; make the scene smaller`,
      );
  },
  { when: ({ issues }) => issues.length === 0 },
);
