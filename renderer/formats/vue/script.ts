import type { Colour, Matrix, Vec3, View } from '../values';

/** Where a command stands in its script. Absent in frames that come from keyframes. */
export interface Source {
  line?: number;
  column?: number;
}

export interface MorphTarget {
  name: string;
  weight: number;
}

/** A `transform` command, or a `morph` command if it has targets. */
export interface FrameObject extends Source {
  /** Of a mesh of the scene. A name that comes several times in a frame draws as many copies. */
  name: string;
  /** Moves the mesh from where the editor has it, or from its own axes if the script's version is above 200. */
  matrix: Matrix;
  /** Up to four meshes of the same vertex count, whose weighted sum is its shape. */
  morph?: MorphTarget[];
  /** Only keyframes set this: the place of the object's node among the keyframer's. */
  node?: number;
}

export interface FrameSpot {
  target: Vec3;
  /** Full cone angles in degrees. */
  hotspot: number;
  falloff: number;
  shadows: boolean;
  /** Degrees. Only keyframes set this; a script leaves it to the scene. */
  roll?: number;
}

/** A `light` command, or a `spotlight` command if it has a spot. */
export interface FrameLight extends Source {
  name: string;
  position: Vec3;
  colour: Colour;
  spot?: FrameSpot;
}

export interface ScriptFrame extends Source {
  number: number;
  /** All that is drawn in the frame. */
  objects: FrameObject[];
  /** All that shine in the frame. If no frame has any, the scene's own lights shine. */
  lights: FrameLight[];
  /** Without it, the scene's camera is used, or a view of the whole animation. */
  view?: View;
  /** Only keyframes set this; a script leaves it to the scene. */
  ambient?: Colour;
}

export interface Script {
  /** The number in the header; 0 without one. Above 200, matrices start from each mesh's own axes. */
  version: number;
  /** In the order of the file. */
  frames: ScriptFrame[];
}
