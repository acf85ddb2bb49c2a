import type { Mesh } from '../../formats/3ds/scene';
import type { Colour, Matrix, Vec3 } from '../../formats/values';
import type { Camera, Light } from '../draw-list';
import type { FaceGroup } from '../geometry/parts';
import {
  add,
  areaVector,
  cross,
  determinant,
  dot,
  length,
  normalize,
  RADIANS,
  scale,
  subtract,
  transform,
} from '../math/vectors';

/** A frame's objects and lights, as far as a probe needs them. */
export interface ProbedFrame {
  objects: { meshIndex: number; mesh: Mesh; groups: FaceGroup[]; matrix: Matrix; isMorphed: boolean }[];
  ambient: Colour;
  lightsFor: (camera: Camera) => Light[];
}

/** What a view would show. All but `light` are shares from 0 to 1. */
export interface Probe {
  /** Of the picture, by faces that are drawn. */
  covered: number;
  /** Of the faces, those that have a corner within the picture. */
  inView: number;
  /** Of the picture's width or height, whichever those corners span more of. */
  span: number;
  /** The mean light on what is covered, where 1 is full. Shadows and the materials' colours are left out. */
  light: number;
}

const SIDE = 48;

interface Hit {
  depth: number;
  point: Vec3;
  normal: Vec3;
  meshIndex: number;
  glows: boolean;
}

/** Draws a frame very coarsely without a browser, to tell a view that shows something from one that does not. */
export function probeView(frame: ProbedFrame, camera: Camera, allTwoSided = false): Probe {
  const hits = new Array<Hit | undefined>(SIDE * SIDE);
  const [low, high] = [
    [1, 1],
    [-1, -1],
  ];
  let [faceCount, inView] = [0, 0];
  for (const { meshIndex, mesh, groups, matrix } of frame.objects) {
    const world = Array.from({ length: mesh.vertices.length / 3 }, (_, at) => transform(mesh.vertices, matrix, 3 * at));
    const seen = world.map((point) => toView(point, camera));
    const handedness = determinant(matrix) < 0 ? -1 : 1;
    for (const { material, faces } of mesh.matte ? [] : groups) {
      const glows =
        material.selfIllumination > 0 || Boolean(material.maps.reflection ?? material.maps.selfIllumination);
      for (const face of faces) {
        const indices = [mesh.faces[4 * face], mesh.faces[4 * face + 1], mesh.faces[4 * face + 2]];
        const corners = indices.map((index) => seen[index]);
        const inside = corners.filter(({ ray: [x, y, w] }) => Math.abs(x) < w && Math.abs(y) < w);
        faceCount++;
        inView += Math.min(inside.length, 1);
        for (const { ray } of inside) {
          for (const axis of [0, 1]) {
            low[axis] = Math.min(low[axis], ray[axis] / ray[2]);
            high[axis] = Math.max(high[axis], ray[axis] / ray[2]);
          }
        }
        const [a, b, c] = indices.map((index) => world[index]);
        const front = scale(areaVector(a, b, c), handedness);
        const facing = dot(front, camera.perspective ? subtract(camera.position, a) : scale(camera.forward, -1));
        if (facing <= 0 && !material.twoSided && !allTwoSided) continue;
        rasterise(corners, (at, [u, v, w], depth) => {
          if (depth >= (hits[at]?.depth ?? Infinity)) return;
          const point = add(add(scale(a, u), b, v), c, w);
          hits[at] = { depth, point, normal: scale(normalize(front), Math.sign(facing)), meshIndex, glows };
        });
      }
    }
  }
  const lights = frame.lightsFor(camera);
  const levels = hits.flatMap((hit) => (hit ? [lightAt(hit, lights, frame.ambient)] : []));
  return {
    covered: levels.length / hits.length,
    inView: inView / (faceCount || 1),
    span: Math.max(high[0] - low[0], high[1] - low[1], 0) / 2,
    light: levels.reduce((sum, light) => sum + light, 0) / (levels.length || 1),
  };
}

export function meanProbe(probes: Probe[]): Probe {
  const mean = (valueOf: (probe: Probe) => number): number =>
    probes.reduce((sum, probe) => sum + valueOf(probe), 0) / (probes.length || 1);
  const covered = mean((probe) => probe.covered);
  const light = mean((probe) => probe.light * probe.covered) / (covered || 1);
  return { covered, inView: mean((probe) => probe.inView), span: mean((probe) => probe.span), light };
}

interface Corner {
  /** x, y and w in clip space. */
  ray: Vec3;
  depth: number;
}

function toView(point: Vec3, { position, right, up, forward, halfWidth, halfHeight, perspective }: Camera): Corner {
  const offset = subtract(point, position);
  const depth = dot(offset, forward);
  return { ray: [dot(offset, right) / halfWidth, dot(offset, up) / halfHeight, perspective ? depth : 1], depth };
}

/** In homogeneous coordinates, so that a triangle that passes the eye needs no clipping. */
function rasterise(corners: Corner[], visit: (pixel: number, weights: number[], depth: number) => void): void {
  const rays = corners.map(({ ray }) => ray);
  if (rays.every(([, , w]) => w <= 0)) return;
  const passesEye = rays.some(([, , w]) => w <= 0);
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const places = rays.map((ray) => ((ray[axis] / ray[2] + 1) * SIDE - 1) / 2);
    return passesEye
      ? [0, SIDE - 1]
      : [Math.max(Math.ceil(Math.min(...places)), 0), Math.min(Math.floor(Math.max(...places)), SIDE - 1)];
  });
  if (left > right || bottom > top) return;
  const edges = rays.map((_, at) => cross(rays[(at + 1) % 3], rays[(at + 2) % 3]));
  const side = Math.sign(dot(rays[0], edges[0]));
  for (let y = bottom; y <= top; y++) {
    for (let x = left; x <= right; x++) {
      const parts = edges.map((edge) => side * dot(edge, [(2 * x + 1) / SIDE - 1, (2 * y + 1) / SIDE - 1, 1]));
      const sum = parts[0] + parts[1] + parts[2];
      if (!(sum > 0) || parts.some((part) => part < 0)) continue;
      const weights = parts.map((part) => part / sum);
      visit(
        y * SIDE + x,
        weights,
        weights.reduce((depth, weight, at) => depth + weight * corners[at].depth, 0),
      );
    }
  }
}

function lightAt({ point, normal, meshIndex, glows }: Hit, lights: Light[], ambient: Colour): number {
  let light = glows ? 1 : Math.max(...ambient);
  for (const { position, colour, range, spot, excludes } of lights) {
    const toLight = subtract(position, point);
    const isOutside =
      spot && !spot.overshoot && -dot(normalize(toLight), spot.camera.forward) < Math.cos((spot.falloff * RADIANS) / 2);
    if (isOutside || excludes.includes(meshIndex) || (range && length(toLight) > range[1])) continue;
    light += Math.max(...colour, 0) * Math.max(dot(normal, normalize(toLight)), 0);
  }
  return Math.min(light, 1);
}
