import type { Camera } from '../draw-list';
import { FaceBuffer, type Hit } from './face-buffer';
import { lightAt, type ProbedFrame } from './view-probe';

const [WIDTH, HEIGHT] = [32, 24];
/** A step in brightness of this much between two pixels counts as a whole edge. */
const FULL_EDGE = 0.15;
/** A map's colours are not known here, so it counts as this bright. */
const MAPPED = 0.7;

/**
 * How well a view shows a frame; 0 if it shows nothing. Lit area counts, and outlines and changes of shade count for
 * more, so that a wall in front of the lens loses to a view of the room.
 */
export function appealOf(frame: ProbedFrame, camera: Camera): number {
  const buffer = new FaceBuffer(camera, WIDTH, HEIGHT);
  for (const object of frame.objects) if (!object.mesh.matte) buffer.draw(object);
  const lights = frame.lightsFor(camera);
  const shades = Array.from({ length: WIDTH * HEIGHT }, (_, pixel) => {
    const hit = buffer.hitAt(pixel);
    return hit ? lightAt(hit, lights, frame.ambient) * brightnessOf(hit) : 0;
  });
  const edge = (a: number, b: number): number => {
    const isOutline = buffer.meshIndexAt(a) !== buffer.meshIndexAt(b);
    const step = isOutline ? Math.max(shades[a], shades[b]) : Math.abs(shades[a] - shades[b]);
    return Math.min(step / FULL_EDGE, 1);
  };
  let [lit, edges] = [0, 0];
  shades.forEach((shade, pixel) => {
    lit += Math.sqrt(shade);
    if (pixel % WIDTH > 0) edges += edge(pixel, pixel - 1);
    if (pixel >= WIDTH) edges += edge(pixel, pixel - WIDTH);
  });
  const inView = buffer.inView / (buffer.faceCount || 1);
  return (Math.sqrt(lit / shades.length) + (4 * edges) / shades.length) * (1 + inView);
}

/** Even a black material shows its highlights. */
function brightnessOf({ material }: Hit): number {
  return material.maps.texture1 || material.maps.reflection ? MAPPED : Math.max(...material.diffuse, 0.2);
}
