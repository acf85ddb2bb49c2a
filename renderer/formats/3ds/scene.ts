import type { AxisView, CameraView, Colour, Matrix, UserView, Vec3 } from '../values';

/** What a .3DS, .PRJ or .ASC file holds. */
export interface Scene {
  /** The objects. A script and the keyframer refer to them by name. */
  meshes: Mesh[];
  materials: Material[];
  lights: Light[];
  cameras: Camera[];
  /** The light that reaches every surface. */
  ambient: Colour;
  background: Background;
  /** Fog of one of three kinds. */
  atmosphere?: Atmosphere;
  /** For the spots that have no settings of their own. */
  shadows: ShadowSettings;
  /** The view that the scene was saved with. */
  defaultView?: AxisView | UserView | { kind: 'named'; camera: string };
  /** The scene's own animation, which is played when there is no script. */
  keyframer?: Keyframer;
  /** What the author's pictures were corrected with, where a project's settings or the pairs of colours show it. */
  gamma?: { value: number; source: 'settings' | 'colours' };
  /** The picture that a project was set to render. */
  output?: { width: number; height: number; pixelAspect: number };
}

/** From Release 3 on a file holds some colours twice. The field itself is then linear, and this is what was displayed. */
export interface Displayed<Field extends string> {
  display?: Partial<Record<Field, Colour>>;
}

export const FaceFlag = { edgeCA: 1, edgeBC: 2, edgeAB: 4, wrapU: 8, wrapV: 0x800 } as const;

export interface Mesh {
  name: string;
  /** x, y, z of each vertex, in the editor's world space. */
  vertices: Float32Array;
  /** u, v of each vertex; v = 0 is the bottom of an image. */
  uvs?: Float32Array;
  /** u, v of each corner of each face, in place of `uvs`. No 3D Studio file has these. */
  cornerUvs?: Float32Array;
  /** Three vertex indices and the flags of each face. Anticlockwise is the front. */
  faces: Uint16Array;
  /** One bit for each smoothing group of each face. */
  smoothing?: Uint32Array;
  /** Which faces, by their places, have the material of each name. Other faces are a light grey. */
  materialGroups: { material: string; faces: Uint16Array }[];
  /** The mesh's own axes in the editor's world space. */
  matrix: Matrix;
  /** It is drawn only with the option `hidden`, or as the target of a morph. */
  hidden: boolean;
  castsShadows: boolean;
  receivesShadows: boolean;
  /** It hides what is behind it, and shows the background in its place. */
  matte: boolean;
  /** What the file asks of this mesh that has no field here. */
  unsupported: string[];
}

export const MAP_SLOTS = [
  'texture1',
  'texture2',
  'opacity',
  'bump',
  'specular',
  'shininess',
  'selfIllumination',
  'reflection',
] as const;
export type MapSlot = (typeof MAP_SLOTS)[number];

export const MapFlag = {
  decal: 0x1,
  mirror: 0x2,
  invert: 0x8,
  noTile: 0x10,
  summedArea: 0x20,
  alphaSource: 0x40,
  tint: 0x80,
  ignoreAlpha: 0x100,
  rgbTint: 0x200,
} as const;

export interface TextureMap {
  /** The image's name, which is looked for in any letter case. */
  file: string;
  /** How much it counts, from 0 to 1. */
  amount: number;
  /** A sum of: 1 decal, 2 mirrored, 8 inverted, 16 not tiled, 64 from alpha, 128 tinted, 256 alpha ignored, 512 RGB tint. */
  flags: number;
  /** From 0 for sharp to 1. */
  blur: number;
  /** How many times it repeats. */
  scale: [u: number, v: number];
  offset: [u: number, v: number];
  /** Degrees. */
  angle: number;
  /** What black, white, red, green and blue become under the two tint flags. */
  tints: [Colour, Colour, Colour, Colour, Colour];
  /** For an .SXP plug-in: the displayed colours between which its pattern runs, where they are known. */
  solidColours?: [Colour, Colour];
}

export const SHADINGS = ['flat', 'gouraud', 'phong', 'metal'] as const;

/** Amounts run from 0 to 1. */
export interface Material extends Displayed<'ambient' | 'diffuse' | 'specular'> {
  name: string;
  /** Its colour in the scene's ambient light. */
  ambient: Colour;
  /** Its colour in direct light. */
  diffuse: Colour;
  /** The colour of highlights and reflections. */
  specular: Colour;
  shading: (typeof SHADINGS)[number];
  /** The higher, the smaller its highlights. */
  shininess: number;
  /** How bright its highlights are. */
  strength: number;
  transparency: number;
  /** Positive clears the rim; negative clears the centre. */
  falloff: number;
  /** The share of its diffuse colour that shows without any light. */
  selfIllumination: number;
  reflectionBlur: number;
  /** Where it is transparent, its colour is added to what is behind. */
  additive: boolean;
  twoSided: boolean;
  /** Highlights fade where the light grazes it. */
  soften: boolean;
  /** Each face gets all of a map, whatever the mesh's coordinates. */
  faceMap: boolean;
  wire: boolean;
  wireWidth: number;
  /** The wire width is in world units, not pixels. */
  wireInUnits: boolean;
  /** By what each map changes. */
  maps: Partial<Record<MapSlot, TextureMap>>;
  /** A mask is black where the map of the same slot does not count. */
  masks: Partial<Record<MapSlot, TextureMap>>;
  /** It reflects the scene: as a flat mirror, or from a cube map of `size` texels a side. */
  autoReflection?: { flat: boolean; size: number };
  /** What the file asks of this material that has no field here. */
  unsupported: string[];
}

export interface ShadowSettings {
  /** How far from its caster a shadow begins. */
  bias: number;
  /** Width of the filter in texels of the map. */
  filter: number;
  /** Texels across the map. */
  size: number;
}

export interface Spot {
  target: Vec3;
  /** Full cone angles in degrees. */
  hotspot: number;
  falloff: number;
  roll: number;
  shadows: boolean;
  /** Its shadows are sharp. */
  rayTraced: boolean;
  /** In place of the scene's settings. */
  ownShadows?: ShadowSettings;
  rectangular: boolean;
  /** Height over width, when rectangular. */
  aspect: number;
  /** It gives light outside its cone too. */
  overshoot: boolean;
  /** The name of an image that it projects. */
  projector?: string;
}

export interface Light {
  name: string;
  position: Vec3;
  colour: Colour;
  off: boolean;
  /** A factor on its colour. A negative one darkens. */
  multiplier: number;
  /** Set when the light is attenuated. */
  range?: [inner: number, outer: number];
  /** The names of the meshes that it does not light. */
  excludes: string[];
  /** Without this it shines all around. */
  spot?: Spot;
}

export interface Camera extends CameraView {
  name: string;
}

export interface Gradient extends Displayed<'top' | 'middle' | 'bottom'> {
  kind: 'gradient';
  /** From the top, 0 to 1. */
  midpoint: number;
  top: Colour;
  middle: Colour;
  bottom: Colour;
}

export type Background =
  ({ kind: 'solid'; colour: Colour } & Displayed<'colour'>) | Gradient | { kind: 'bitmap'; file: string };

/** A distance cue is fog towards black. */
export interface Fog extends Displayed<'colour'> {
  kind: 'fog' | 'distance-cue';
  near: number;
  nearAmount: number;
  far: number;
  farAmount: number;
  colour: Colour;
  background: boolean;
}

export interface LayeredFog extends Displayed<'colour'> {
  kind: 'layered-fog';
  bottom: number;
  top: number;
  density: number;
  fade: 'none' | 'bottom' | 'top';
  colour: Colour;
  background: boolean;
}

export type Atmosphere = Fog | LayeredFog;

export interface Key {
  frame: number;
  /** This and the next two shape the spline, each from -1 to 1. */
  tension: number;
  continuity: number;
  bias: number;
  /** This and the next slow the motion near the key, each from 0 to 1. */
  easeTo: number;
  easeFrom: number;
  /** One, three or (for a rotation: radians, then the axis) four numbers; none for hide and morph keys. */
  value: number[];
  /** The target of a morph key. */
  mesh?: string;
}

export interface Track {
  /** `loop` repeats, and also curves smoothly through the join. */
  ends: 'hold' | 'repeat' | 'loop';
  /** In order of time. */
  keys: Key[];
  /** Its spline is shaped as if the keys were evenly spaced in time, as in the earliest files. */
  ignoresSpacing?: boolean;
}

export type TrackName =
  'position' | 'rotation' | 'scale' | 'fov' | 'roll' | 'colour' | 'morph' | 'hotspot' | 'falloff' | 'hide';
export const LINKED_TRACKS = ['position', 'rotation', 'scale'] as const;
export type LinkedTrack = (typeof LINKED_TRACKS)[number];
export type NodeKind = 'ambient' | 'mesh' | 'camera' | 'cameraTarget' | 'omni' | 'spotTarget' | 'spot';

export interface KeyframeNode {
  kind: NodeKind;
  /** Of the mesh, camera or light that it moves. `$$$DUMMY` only carries other nodes. */
  name: string;
  /** An index into the keyframer's nodes. Parents never form a loop. */
  parent?: number;
  hidden: boolean;
  /** The point that it turns about, in its mesh's own axes. */
  pivot: Vec3;
  /** The lowest and highest corner of the object in its own axes, where the file gives them. */
  box?: [Vec3, Vec3];
  /** For X, Y and Z: whether the parent's movement, turn or scale on that axis is kept from this node. */
  unlinked?: Partial<Record<LinkedTrack, boolean[]>>;
  tracks: Partial<Record<TrackName, Track>>;
}

export interface Keyframer {
  /** The animation runs from frame 0 to this one. */
  lastFrame: number;
  nodes: KeyframeNode[];
}

/** The name of a node that only carries others. */
export const DUMMY = '$$$DUMMY';
