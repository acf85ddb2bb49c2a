import { type Camera, type Picture, type Region, type Surface, type Vec3, VERTEX_FLOATS } from '../../scene/draw-list';
import { add, areaVector, dot, length, normalize, scale, subtract, transform } from '../../scene/math/vectors';
import type { Target } from '../device/target';
import { type CanvasView, widen } from '../planning/canvas-view';
import { applyRow, type Frustum, type Row, sidesOf } from '../planning/frustum';
import type { Instance } from '../planning/instances';
import { planPass } from '../planning/pass-plan';
import { clip } from '../planning/visibility';
import { drawSurfaces } from './surface-pass';
import type { DrawnReflection, World } from './world';

/** The farthest that blur or bumps move a mirror's picture, as a share of the picture's width. */
const DRIFT = 0.02;

/** How far beyond its own pixels a surface's mirror is read, in pixels of the picture. */
export function mirrorDrift({ reflection, maps, relief }: Surface, picture: Picture): number {
  return reflection?.kind === 'mirror' && (reflection.blur > 0 || maps.bump || relief)
    ? Math.ceil(DRIFT * picture.width)
    : 0;
}

/**
 * Draws what a flat mirror shows. It is drawn on the canvas, which has the multisampling, and copied from
 * there, so this comes before the picture itself. The caller frees the copy.
 */
export function drawMirror(
  world: World,
  view: CanvasView,
  instance: Instance,
  cubes: Map<Instance, DrawnReflection>,
): (DrawnReflection & { copy: Target }) | undefined {
  const { device, canvas, shot } = world;
  const { camera } = shot;
  const plane = planeOf(instance, camera);
  const drift = mirrorDrift(instance.surface, view.picture) * view.factor;
  const covered = plane && coveredRegion(instance, view.passView(camera, view.whole).frustum, view);
  if (!plane || !covered) return undefined;
  const region = widen(covered, drift + 1, view);

  const others = world.instances.filter((other) => other !== instance);
  const plan = planPass(
    others,
    { ...view.passView(reflectCamera(camera, plane), region), clipPlane: plane },
    world.shot.lights,
    world.culler,
  );
  device.into(canvas.target, region, () => drawSurfaces(world, { ...plan, background: 'framed', reflections: cubes }));
  const { copy, texture, frame } = canvas.copy(region);
  const blocks = {
    MIRROR: [frame, [...camera.right, drift], [...scale(camera.up, -1), 0]],
  };
  return { key: `${instance.placement} ${instance.part.id}`, blocks, uniforms: { mirror: texture }, copy };
}

/** The mirror's plane, positive on the eye's side. Undefined if the eye sees only its culled back. */
function planeOf({ part, matrix, mirrored, surface }: Instance, camera: Camera): Row | undefined {
  if (!part.mirror) return undefined;
  const [a, b, c] = part.mirror.map((corner) => transform(corner, matrix));
  const front = scale(normalize(areaVector(a, b, c)), mirrored ? -1 : 1);
  const facing = dot(front, camera.perspective ? subtract(camera.position, a) : scale(camera.forward, -1));
  if (facing === 0 || (facing < 0 && !surface.twoSided)) return undefined;
  const normal = scale(front, Math.sign(facing));
  // The plane is moved slightly forward, so that faces in the mirror's own plane are left out however they round.
  return [...normal, -dot(normal, a) - 1e-5 * length(subtract(b, a))];
}

function reflectCamera(camera: Camera, plane: Row): Camera {
  const normal: Vec3 = [plane[0], plane[1], plane[2]];
  const turn = (direction: Vec3): Vec3 => add(direction, normal, -2 * dot(direction, normal));
  const position = add(camera.position, normal, -2 * applyRow(plane, camera.position));
  return { ...camera, position, right: turn(camera.right), up: turn(camera.up), forward: turn(camera.forward) };
}

/** The canvas pixels that an instance can cover. */
function coveredRegion(
  { part, matrix }: Instance,
  frustum: Frustum,
  { width, height }: CanvasView,
): Region | undefined {
  const sides = sidesOf(frustum);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let at = 0; at < part.indices.length; at += 3) {
    const corners = [0, 1, 2].map((corner) =>
      subtract(transform(part.vertices, matrix, part.indices[at + corner] * VERTEX_FLOATS), frustum.camera.position),
    );
    for (const point of sides.reduce(clip, corners)) {
      const w = Math.max(applyRow(frustum.w, point), Number.MIN_VALUE);
      const [x, y] = [
        ((applyRow(frustum.x, point) / w + 1) * width) / 2,
        ((applyRow(frustum.y, point) / w + 1) * height) / 2,
      ];
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
    }
  }
  if (right <= left || bottom <= top) return undefined;
  const [x, y] = [Math.floor(left), Math.floor(top)];
  return { x, y, width: Math.ceil(right) - x, height: Math.ceil(bottom) - y };
}
