import type { Texture2D } from 'regl';
import type { Atmosphere, Shot, Stage } from '../scene/draw-list';
import type { Device, Uniforms } from './device';
import type { Item } from './items';
import type { Lens, Row } from './lens';
import type { Defines } from './shaders';
import type { Shadows } from './shadow-pass';
import type { SurfaceVariant } from './surface-variant';
import type { Sighting } from './visibility';

/** One frame's scene, ready to be drawn from any point of view. */
export interface World {
  device: Device;
  stage: Stage;
  shot: Shot;
  textures: Texture2D[];
  variants: SurfaceVariant[];
  items: Item[];
  shadows: Shadows;
  /** The stage's, if the frame is seen through a camera. */
  atmosphere?: Atmosphere;
}

/** One drawing of the world into the current viewport. */
export interface Pass {
  lens: Lens;
  sightings: Sighting[];
  /** The viewport's size in pixels of the final picture. */
  pixels: [width: number, height: number];
  backdrop: 'framed' | 'all-around' | 'none';
  /** The drawn reflections of the items that have one in this pass. */
  reflections: ReadonlyMap<Item, DrawnReflection>;
  /** In the world; only its positive side is drawn. */
  clipPlane?: Row;
}

export interface DrawnReflection {
  /** Items whose reflections have the same key can be drawn together. */
  key: string;
  defines: Defines;
  uniforms: Uniforms;
}
