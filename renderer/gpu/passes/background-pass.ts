import type { Colour } from '../../scene/draw-list';
import { raise } from '../../scene/materials/gamma';
import { add, scale } from '../../scene/math/vectors';
import { fogOf } from '../shader-inputs/atmosphere';
import type { Pass, World } from './world';

/** Clears the viewport, and fills it with what lies behind everything. */
export function drawBackdrop({ device, stage, textures, atmosphere }: World, { lens, backdrop: mode }: Pass): void {
  const { backdrop } = stage;
  const air = atmosphere?.background ? atmosphere : undefined;
  const plain: Colour = backdrop.kind === 'solid' ? backdrop.colour : [0, 0, 0];
  device.regl.clear({
    color: mode === 'none' ? [0, 0, 0, 0] : [...raise(plain, 1 / stage.gamma), 1],
    depth: 1,
    stencil: 0,
  });
  if (mode === 'none' || (backdrop.kind === 'solid' && !air)) return;

  const { eye, window } = lens;
  const [x, y, halfWidth, halfHeight] = window;
  const [right, up] = [scale(eye.right, eye.halfWidth), scale(eye.up, eye.halfHeight)];
  const { top, middle, bottom, midpoint } =
    backdrop.kind === 'gradient' ? backdrop : { top: plain, middle: plain, bottom: plain, midpoint: 0.5 };
  const own = {
    defines: {
      BITMAP: backdrop.kind === 'bitmap',
      ALL_AROUND: mode === 'all-around',
      GAMMA: stage.gamma !== 1 && stage.gamma,
    },
    blocks: { GRADIENT: [top, middle, bottom].map((colour) => [...colour, midpoint]) },
    uniforms: {
      bitmap: backdrop.kind === 'bitmap' ? textures[backdrop.texture] : undefined,
      screenToRay: [...scale(right, halfWidth), ...scale(up, halfHeight), ...add(add(eye.forward, right, x), up, y)],
      screenToPicture: [halfWidth / 2, -halfHeight / 2, (1 + x) / 2, (1 - y) / 2],
    },
  };
  device.run('backdrop', [own, air && fogOf(air, eye)], () => device.screen);
}
