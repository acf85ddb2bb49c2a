import type { Texture2D } from 'regl';
import type { Atmosphere, Shot, Stage } from '../../scene/draw-list';
import type { Canvas } from '../device/canvas';
import type { Device } from '../device/device';
import type { Instance } from '../planning/instances';
import type { PassPlan, TriangleCuller } from '../planning/pass-plan';
import type { Shadows } from '../shader-inputs/light-fields';
import type { SurfaceInputs } from '../shader-inputs/surface-inputs';
import type { ShaderInput } from '../shaders/programs';

/** One frame's scene, ready to be drawn from any point of view. */
export interface World {
  device: Device;
  canvas: Canvas;
  stage: Stage;
  shot: Shot;
  textures: Texture2D[];
  surfaces: SurfaceInputs[];
  instances: Instance[];
  shadows: Shadows;
  culler?: TriangleCuller;
  /** The stage's, if the frame is seen through a camera. */
  atmosphere?: Atmosphere;
}

/** One drawing of the world into the current viewport. */
export interface Pass extends PassPlan {
  background: 'framed' | 'all-around' | 'none';
  /** The drawn reflections of the instances that have one in this pass. */
  reflections: ReadonlyMap<Instance, DrawnReflection>;
}

export interface DrawnReflection extends ShaderInput {
  /** Instances whose reflections have the same key can be drawn together. */
  key: string;
}
