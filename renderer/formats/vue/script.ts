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
  name: string;
  matrix: Matrix;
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
  objects: FrameObject[];
  lights: FrameLight[];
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
