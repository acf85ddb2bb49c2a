import type { AxisViewName } from '../values';
import type { MapSlot, NodeKind, TrackName } from './scene';

export const Id = {
  file: 0x4d4d,
  project: 0xc23d,
  fileVersion: 0x0002,
  editor: 0x3d3d,
  editorVersion: 0x3d3e,
  /** The earliest files have this in place of `editorVersion`. */
  earlyVersion: 0x0001,

  outputWidth: 0xc220,
  outputHeight: 0xc230,
  outputAspect: 0xc270,
  outputGamma: 0xcd80,
  useGamma: 0xcd84,

  colourFloat: 0x0010,
  colourByte: 0x0011,
  linearColourByte: 0x0012,
  linearColourFloat: 0x0013,
  percentInteger: 0x0030,
  percentFloat: 0x0031,

  bitmap: 0x1100,
  useBitmap: 0x1101,
  solid: 0x1200,
  useSolid: 0x1201,
  gradient: 0x1300,
  useGradient: 0x1301,
  shadowBias: 0x1400,
  shadowSize: 0x1420,
  shadowFilter: 0x1450,
  ambient: 0x2100,
  fog: 0x2200,
  useFog: 0x2201,
  fogBackground: 0x2210,
  distanceCue: 0x2300,
  useDistanceCue: 0x2301,
  layeredFog: 0x2302,
  useLayeredFog: 0x2303,
  cueBackground: 0x2310,
  defaultView: 0x3000,
  userView: 0x3070,
  cameraView: 0x3080,

  object: 0x4000,
  hidden: 0x4010,
  castsNoShadow: 0x4012,
  matte: 0x4013,
  receivesNoShadow: 0x4017,
  mesh: 0x4100,
  vertices: 0x4110,
  faces: 0x4120,
  faceMaterial: 0x4130,
  uvs: 0x4140,
  smoothing: 0x4150,
  meshMatrix: 0x4160,
  procedure: 0x4181,
  boxMap: 0x4190,

  light: 0x4600,
  spot: 0x4610,
  lightOff: 0x4620,
  attenuate: 0x4625,
  rayTraced: 0x4627,
  shadowed: 0x4630,
  oldOwnShadows: 0x4640,
  ownShadows: 0x4641,
  rectangular: 0x4651,
  overshoot: 0x4652,
  projector: 0x4653,
  exclude: 0x4654,
  oldRange: 0x4655,
  spotRoll: 0x4656,
  spotAspect: 0x4657,
  innerRange: 0x4659,
  outerRange: 0x465a,
  multiplier: 0x465b,
  camera: 0x4700,

  material: 0xafff,
  materialName: 0xa000,
  shininess: 0xa040,
  strength: 0xa041,
  metalness: 0xa042,
  transparency: 0xa050,
  falloff: 0xa052,
  reflectionBlur: 0xa053,
  fullSelfIllumination: 0xa080,
  oldDecal: 0xa082,
  solidTexture: 0xa320,
  selfIllumination: 0xa084,
  supersample: 0xa086,
  wireWidth: 0xa087,
  falloffInwards: 0xa08a,
  shading: 0xa100,
  useReflectionBlur: 0xa250,
  autoReflection: 0xa310,

  bumpAmount: 0xa252,
  mapFile: 0xa300,
  oldMapFlags: 0xa350,
  mapFlags: 0xa351,
  oldMapBlur: 0xa352,
  mapBlur: 0xa353,
  uScale: 0xa354,
  vScale: 0xa356,
  uOffset: 0xa358,
  vOffset: 0xa35a,
  mapAngle: 0xa35c,

  keyframer: 0xb000,
  segment: 0xb008,
  keyframerHeader: 0xb00a,
  nodeHeader: 0xb010,
  pivot: 0xb013,
  nodeBox: 0xb014,
  nodeId: 0xb030,
} as const;

export const VIEW_IDS: Record<AxisViewName, number> = {
  top: 0x3010,
  bottom: 0x3020,
  left: 0x3030,
  right: 0x3040,
  front: 0x3050,
  back: 0x3060,
};

export const MATERIAL_COLOUR_IDS = { ambient: 0xa010, diffuse: 0xa020, specular: 0xa030 } as const;

/** Chunks without data that switch a material's field on. */
export const MATERIAL_SWITCH_IDS = {
  twoSided: 0xa081,
  additive: 0xa083,
  wire: 0xa085,
  faceMap: 0xa088,
  soften: 0xa08c,
  wireInUnits: 0xa08e,
} as const;

export const MAP_IDS: Record<MapSlot, [map: number, mask: number]> = {
  texture1: [0xa200, 0xa33e],
  texture2: [0xa33a, 0xa340],
  opacity: [0xa210, 0xa342],
  bump: [0xa230, 0xa344],
  specular: [0xa204, 0xa348],
  shininess: [0xa33c, 0xa346],
  selfIllumination: [0xa33d, 0xa34a],
  reflection: [0xa220, 0xa34c],
};

/** Black, white, red, green, blue. */
export const TINT_IDS = [0xa360, 0xa362, 0xa364, 0xa366, 0xa368];

export const NODE_IDS: Record<NodeKind, number> = {
  ambient: 0xb001,
  mesh: 0xb002,
  camera: 0xb003,
  cameraTarget: 0xb004,
  omni: 0xb005,
  spotTarget: 0xb006,
  spot: 0xb007,
};

export const TRACK_IDS: Record<TrackName, [id: number, floatsInKey: number]> = {
  position: [0xb020, 3],
  rotation: [0xb021, 4],
  scale: [0xb022, 3],
  fov: [0xb023, 1],
  roll: [0xb024, 1],
  colour: [0xb025, 3],
  morph: [0xb026, 0],
  hotspot: [0xb027, 1],
  falloff: [0xb028, 1],
  hide: [0xb029, 0],
};

/** The optional numbers of a key, in the order of their mask bits. */
export const KEY_FIELDS = ['tension', 'continuity', 'bias', 'easeTo', 'easeFrom'] as const;

export const Bit = {
  reflectionOn: 0x1,
  reflectionFirstFrame: 0x8,
  reflectionFlat: 0x10,
  fogFadesDown: 0x1,
  fogFadesUp: 0x2,
  fogOnBackground: 0x100000,
  nodeHidden: 0x800,
  trackEnds: 0x3,
  /** Y and Z follow in the next two bits. */
  trackUnlinkedX: 0x80,
  /** Means V wrap from editor version 3 on; Release 2 sets it on faces that do not wrap. */
  laterWrapV: 0x10,
} as const;

export const TRACK_ENDS = ['hold', 'hold', 'repeat', 'loop'] as const;

/** `Object.entries` that keeps the type of the keys. */
export function entriesOf<K extends string, V>(table: Partial<Record<K, V>>): [K, V][] {
  return Object.entries(table) as [K, V][];
}
