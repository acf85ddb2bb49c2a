import type { Colour } from '../../scene/draw-list';
import { add, scale } from '../../scene/math/vectors';
import { fogOf } from '../shader-inputs/atmosphere';
import type { Pass, World } from './world';

/** Clears the viewport, and fills it with what lies behind everything. */
export function drawBackground(
  { device, stage, textures, atmosphere }: World,
  { frustum, background: mode }: Pass,
): void {
  const { background } = stage;
  const air = atmosphere?.background ? atmosphere : undefined;
  const plain: Colour = background.kind === 'solid' ? background.colour : [0, 0, 0];
  device.regl.clear({
    color: mode === 'none' ? [0, 0, 0, 0] : [...plain, 1],
    depth: 1,
  });
  if (mode === 'none' || (background.kind === 'solid' && !air)) return;

  const { camera, window } = frustum;
  const [x, y, halfWidth, halfHeight] = window;
  const [right, up] = [scale(camera.right, camera.halfWidth), scale(camera.up, camera.halfHeight)];
  const { top, middle, bottom, midpoint } =
    background.kind === 'gradient' ? background : { top: plain, middle: plain, bottom: plain, midpoint: 0.5 };
  const own = {
    defines: {
      BITMAP: background.kind === 'bitmap',
      ALL_AROUND: mode === 'all-around',
    },
    blocks: { GRADIENT: [top, middle, bottom].map((colour) => [...colour, midpoint]) },
    uniforms: {
      bitmap: background.kind === 'bitmap' ? textures[background.texture] : undefined,
      screenToRay: [...scale(right, halfWidth), ...scale(up, halfHeight), ...add(add(camera.forward, right, x), up, y)],
      screenToPicture: [halfWidth / 2, -halfHeight / 2, (1 + x) / 2, (1 - y) / 2],
    },
  };
  device.run('background', [own, air && fogOf(air, camera)], () => device.screen);
}
