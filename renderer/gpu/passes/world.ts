import type { Texture2D } from 'regl';
import type { Atmosphere, Shot, Stage } from '../../scene/draw-list';
import type { Device } from '../device/device';
import type { Item } from '../planning/instances';
import type { PassPlan } from '../planning/pass-plan';
import type { Ingredient } from '../shaders/programs';
import type { Shadows } from './shadow-pass';
import type { SurfaceIngredients } from '../shader-inputs/surface-inputs';

/** One frame's scene, ready to be drawn from any point of view. */
export interface World {
  device: Device;
  stage: Stage;
  shot: Shot;
  textures: Texture2D[];
  surfaces: SurfaceIngredients[];
  items: Item[];
  shadows: Shadows;
  /** The stage's, if the frame is seen through a camera. */
  atmosphere?: Atmosphere;
}

/** One drawing of the world into the current viewport. */
export interface Pass extends PassPlan {
  backdrop: 'framed' | 'all-around' | 'none';
  /** The drawn reflections of the items that have one in this pass. */
  reflections: ReadonlyMap<Item, DrawnReflection>;
}

export interface DrawnReflection extends Ingredient {
  /** Items whose reflections have the same key can be drawn together. */
  key: string;
}
