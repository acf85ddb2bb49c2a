import type { Colour } from '../../scene/draw-list';
import { add, scale } from '../../scene/math/vectors';
import { fogOf } from '../shader-inputs/atmosphere';
import type { CanvasView } from '../planning/canvas-view';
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
  const { across = 1, down = 1 } = stage.fit ?? {};
  const own = {
    defines: {
      BITMAP: background.kind === 'bitmap',
      ALL_AROUND: mode === 'all-around',
    },
    blocks: { GRADIENT: [top, middle, bottom].map((colour) => [...colour, midpoint]) },
    uniforms: {
      bitmap: background.kind === 'bitmap' ? textures[background.texture] : undefined,
      screenToRay: [...scale(right, halfWidth), ...scale(up, halfHeight), ...add(add(camera.forward, right, x), up, y)],
      screenToPicture: [halfWidth / across / 2, -halfHeight / down / 2, (1 + x / across) / 2, (1 - y / down) / 2],
    },
  };
  device.run('background', [own, air && fogOf(air, camera)], () => device.screen);
}

/** Empties what lies outside the picture's middle of 4:3, if that is to have bars. */
export function drawBars({ device, canvas, stage: { fit } }: World, view: CanvasView): void {
  if (!fit?.hasBars) return;
  const { width, height, alpha } = view.picture;
  const [side, top] = [Math.round((width * (1 - fit.across)) / 2), Math.round((height * (1 - fit.down)) / 2)];
  const bars = [
    { x: 0, y: 0, width: side, height },
    { x: width - side, y: 0, width: side, height },
    { x: 0, y: 0, width, height: top },
    { x: 0, y: height - top, width, height: top },
  ];
  for (const bar of bars.flatMap((one) => view.onCanvas(one) ?? []))
    device.into(canvas.target, bar, () => device.regl.clear({ color: [0, 0, 0, Number(!alpha)] }));
}
