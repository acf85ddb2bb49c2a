import type {
  Atmosphere,
  Background as SceneBackground,
  MapSlot,
  Material,
  ShadowSettings,
} from '../formats/3ds/scene';
import type { Colour, Image, Matrix, Vec3 } from '../formats/values';
import type { Box } from './math/box';

// All that the page is told. A Stage is sent once for a job, and a Shot for each frame.

export { MAP_SLOTS } from '../formats/3ds/scene';
export type { Atmosphere, Colour, Image, MapSlot, Matrix, ShadowSettings, Vec3 };

/** Position, normal and map coordinates. */
export const VERTEX_FLOATS = 8;
/** The other end of the edge, the side (±1) that the vertex moves to, and the face's normal. */
export const WIRE_FLOATS = 7;
export const CLUSTER_TRIANGLES = 128;
/** The shadow maps of a frame share a square of this many texels a side. If they need more, the largest shrink. */
export const SHADOW_ATLAS_SIDE = 4096;

/** The faces of a mesh that have one surface. */
export interface Part {
  surface: number;
  vertices: Float32Array;
  /** For a wire surface, each visible edge is two triangles that the vertex shader opens to the wire's width. */
  wire?: Float32Array;
  indices: Uint32Array;
  box: Box;
  /** The box of each run of CLUSTER_TRIANGLES triangles. Triangles are ordered so that runs are compact. */
  clusters: Box[];
  /** Where the indices of its largest triangles start, and a length that no edge exceeds. */
  largest: { starts: number[]; longest: number };
  /** For a flat mirror, a triangle in the plane that all the faces share. */
  mirror?: [Vec3, Vec3, Vec3];
}

export interface Mesh {
  parts: Part[];
  castsShadows: boolean;
  receivesShadows: boolean;
  matte: boolean;
}

/** Alpha is premultiplied, and says how much of the map applies. */
export interface Texture extends Image {
  wrap: 'repeat' | 'mirror' | 'clamp';
  /** It holds colours as they are displayed, and not values. They are made linear before they are filtered. */
  isColour: boolean;
  /** It gets no mipmaps. */
  isSharp?: boolean;
}

export interface Sampler {
  texture: number;
  amount: number;
  /** Two rows that take (u, v, 1) to the texture, whose origin is its top left. */
  rows: [Vec3, Vec3];
  /** How many mip levels blurrier than sharp. */
  blur: number;
  /** The map has no effect outside 0 to 1. */
  bounded: boolean;
  /** Every texel has full alpha. */
  opaque: boolean;
  /** Of a mask that shares its texture with others: the channel that says how much it holds back. */
  channel?: number;
}

export type Reflection = { amount: number; blur: number } & (
  { kind: 'bitmap' } | { kind: 'mirror' } | { kind: 'cube'; size: number }
);

export interface Surface extends Pick<
  Material,
  | 'shading'
  | 'ambient'
  | 'diffuse'
  | 'specular'
  | 'shininess'
  | 'strength'
  | 'falloff'
  | 'selfIllumination'
  | 'additive'
  | 'twoSided'
  | 'soften'
> {
  opacity: number;
  /** Must be drawn after, and over, what is behind it. */
  blended: boolean;
  wire?: { width: number; inUnits: boolean };
  maps: Partial<Record<MapSlot, Sampler>>;
  masks: Partial<Record<MapSlot, Sampler>>;
  reflection?: Reflection;
  /** In place of a bump map: texture 1's own brightness is a height, of this amount over the side of the map in texels. */
  relief?: number;
}

export type Background = Exclude<SceneBackground, { kind: 'bitmap' }> | { kind: 'bitmap'; texture: number };

export interface Picture {
  width: number;
  height: number;
  samples: 1 | 4 | 16 | 64;
  alpha: boolean;
}

/** A rectangle of the picture, in pixels from its top left. */
export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The shares of a picture's width and height that its middle of 4:3 takes, and whether the rest is left empty. */
export interface Fit {
  across: number;
  down: number;
  hasBars: boolean;
}

export interface Stage {
  picture: Picture;
  fit?: Fit;
  /** Colours here are linear and textures are as displayed. The picture is raised to 1 / gamma. */
  gamma: number;
  meshes: Mesh[];
  surfaces: Surface[];
  textures: Texture[];
  background: Background;
  atmosphere?: Atmosphere;
  /** Every projector's image, in a square grid of this many cells a side. */
  projectors?: { texture: number; cells: number };
}

/** A point of view: a camera, an orthographic view or a spot. */
export interface Camera {
  position: Vec3;
  right: Vec3;
  up: Vec3;
  forward: Vec3;
  perspective: boolean;
  /** Half of what is seen: at one unit's distance in perspective, else in world units. */
  halfWidth: number;
  halfHeight: number;
}

export interface Spot {
  /** Spans the falloff. */
  camera: Camera;
  /** Full cone angles in degrees. */
  hotspot: number;
  falloff: number;
  rectangular: boolean;
  overshoot: boolean;
  /** A cell of the stage's projectors. */
  projector?: number;
  shadow?: ShadowSettings;
}

export interface Light {
  name: string;
  position: Vec3;
  /** With the multiplier in it, so it may be negative. */
  colour: Colour;
  range?: [inner: number, outer: number];
  /** Meshes that it neither lights nor takes shadows from. */
  excludes: number[];
  spot?: Spot;
}

export interface Placement {
  meshIndex: number;
  matrix: Matrix;
  /** For this frame alone, in place of the mesh's own: morphed, or split near an eye. */
  parts?: Part[];
}

/** What an animated texture shows in one frame. */
export interface TextureFrame {
  texture: number;
  /** The same for the same image. */
  key: string;
  image: Image;
}

export interface Shot {
  camera: Camera;
  ambient: Colour;
  lights: Light[];
  placements: Placement[];
  textures?: TextureFrame[];
  /** With an open shutter: the other moments, which the picture averages with this one. */
  others?: Shot[];
}
