import type { Colour, Vec3 } from '../renderer/formats/values';
import { add, cross, dot, normalize, RADIANS, scale, subtract } from '../renderer/scene/math/vectors';
import { camera, grey, material, omni, type Recipe } from './kit';
import { picture } from './patterns';
import { painted, sphere } from './shapes';
import { GOLD } from './studio';

// A scene with a reference from another renderer: the ray tracer below, which knows a true ball and none of our shaders.

const [WIDTH, HEIGHT] = [96, 72];
const EYE: Vec3 = [0, -9, 2];
const LIGHT: Vec3 = [-8, -10, 12];
const [RADIUS, FOCAL, AMBIENT, LEVEL] = [1.6, 60, 0.2, 0.8];
const CENTRES: Vec3[] = [
  [-1.2, 0, 0],
  [1, -1, 0.4],
];

function trace(centre: Vec3, u: number, v: number): Colour {
  const forward = normalize(scale(EYE, -1));
  const right = normalize(cross(forward, [0, 0, 1]));
  const half = Math.tan((1200 / FOCAL) * RADIANS);
  const ray = normalize(
    add(add(forward, right, (2 * u - 1) * half), cross(right, forward), ((2 * v - 1) * half * HEIGHT) / WIDTH),
  );
  const toCentre = subtract(centre, EYE);
  const along = dot(toCentre, ray);
  const inside = RADIUS ** 2 - dot(toCentre, toCentre) + along ** 2;
  if (inside < 0) return grey(0);
  const point = add(EYE, ray, along - Math.sqrt(inside));
  return scale(
    GOLD,
    AMBIENT + LEVEL * Math.max(dot(normalize(subtract(point, centre)), normalize(subtract(LIGHT, point))), 0),
  );
}

export const RAY_TRACED: Recipe = {
  meshes: [painted(sphere('ball', RADIUS, 32), 'gold')],
  materials: [material('gold', GOLD)],
  ambient: grey(AMBIENT),
  lights: [omni('key', LIGHT, grey(LEVEL))],
  view: camera(EYE, [0, 0, 0], FOCAL),
  frames: CENTRES.map((centre) => ({ objects: [{ name: 'ball', matrix: [1, 0, 0, 0, 1, 0, 0, 0, 1, ...centre] }] })),
  maps: Object.fromEntries(
    CENTRES.map((centre, at) => [`TRACE${at}.tga`, picture(WIDTH, HEIGHT, (u, v) => trace(centre, u, v))]),
  ),
  settings: { size: `${WIDTH}x${HEIGHT}`, reference: 'TRACE#.tga', floors: { psnr: 32, ssim: 0.98, overlap: 0.93 } },
};
