import { defaultLight, defaultMaterial, defaultMesh, defaultScene } from '../../formats/3ds/defaults';
import { DUMMY, FaceFlag, type Material, type Mesh, type Scene } from '../../formats/3ds/scene';
import { checkLimit, LIMITS } from '../../formats/limits';
import { type Colour, IDENTITY, type Vec3 } from '../../formats/values';
import type { Script } from '../../formats/vue/script';
import { type Box, boxOfFaces, emptyBox, include, isEmpty, reachOf } from '../math/box';
import { add, length, scale, vectorAt } from '../math/vectors';
import type { ModelMesh } from './model-mesh';
import { withoutParked } from './parked';

/** A script cannot name these: its names hold no double quote. */
const [GRID, PATH] = ['"grid"', '"path" '];
const AXIS_COLOURS: Colour[] = [
  [1, 0.25, 0.25],
  [0.3, 0.9, 0.3],
  [0.35, 0.55, 1],
];
const MOST_PATH_POINTS = 4000;
const [GRID_CELLS, MOST_GRID_CELLS] = [16, 80];

/** Directions and levels that leave no side of a model flat or dark, wherever it travels. */
const SUNS: [Vec3, number][] = [
  [[0.5, -0.6, 0.7], 0.6],
  [[-0.8, -0.1, 0.3], 0.35],
  [[0.3, 0.9, 0.2], 0.45],
];
const SUN_DISTANCE = 1e6;

/** Whether a mesh of a preview is its grid or a path. */
export function isScenery(name: string): boolean {
  return name === GRID || name.startsWith(PATH);
}

/** A scene of some models and nothing else, by the names of their meshes. */
export function sceneOfModels(models: ReadonlyMap<string, ModelMesh>): Scene {
  const suns = SUNS.map(([direction, level], at) => ({
    ...defaultLight(`sun ${at + 1}`, scale(direction, SUN_DISTANCE)),
    multiplier: level,
  }));
  return {
    ...defaultScene(),
    ambient: [0.35, 0.35, 0.35],
    background: { kind: 'solid', colour: [0.09, 0.1, 0.13] },
    lights: models.size > 0 ? suns : [],
    meshes: [...models].map(([name, { mesh }]) => ({ ...mesh, name })),
    materials: [...new Set(models.values())].flatMap(({ materials }) => materials),
  };
}

/**
 * A scene to play a script in when its own is lost: for each object its model or else a coloured stand-in with its
 * axes, and its path, over a ground grid. Returns the script too, with those added and its lights left out.
 */
export function motionPreview(
  whole: Script,
  file: string,
  models: ReadonlyMap<string, ModelMesh> = new Map(),
): { scene: Scene; script: Script } {
  const script = withoutParked(whole);
  const paths = pathsOf(script);
  // Each object adds a mesh for its path, and the grid is one more.
  checkLimit({ file }, paths.size, Math.floor((LIMITS.objects - 1) / 2), 'objects in a preview');
  const box = emptyBox();
  for (const { points } of paths.values()) for (const point of points) include(box, point);
  if (isEmpty(box)) include(box, [0, 0, 0]);
  const firstView = script.frames.find((frame) => frame.view)?.view;
  const viewWidth = firstView && firstView.kind !== 'camera' ? firstView.width : 0;
  const radii = [...models].map(
    ([name, { mesh }]) => length(reachOf(boxOfFaces(mesh.vertices, mesh.faces))) * (paths.get(name)?.largestScale ?? 0),
  );
  const radius = Math.max(0, ...radii);
  const size = radius || Math.max(length(reachOf(box)) / (7 + Math.sqrt(paths.size)), viewWidth / 80) || 1;

  const scene = sceneOfModels(models);
  scene.materials.push(
    lineMaterial(GRID, [0.25, 0.27, 0.32], 1),
    ...AXIS_COLOURS.map((colour, axis) => lineMaterial(`axis ${axis}`, colour, 2)),
  );
  scene.meshes.push(lines(GRID, [[GRID, gridLines(box, size, radius > 0)]]));
  [...paths].forEach(([name, { points, largestScale }], index) => {
    const colour = hue(index * 0.618 + 0.1);
    const [body, trail] = [`body ${index}`, `path ${index}`];
    scene.materials.push(
      { ...defaultMaterial(body), ambient: colour, diffuse: colour, strength: 0 },
      lineMaterial(trail, scale(colour, 0.8), 1.5),
    );
    if (!models.has(name)) scene.meshes.push(standIn(name, body, size / (largestScale || 1)));
    scene.meshes.push(lines(PATH + index, [[trail, segmentsOf(points)]]));
  });

  const scenery = [GRID, ...Array.from({ length: paths.size }, (_, index) => PATH + index)].map((name) => ({
    name,
    matrix: IDENTITY,
  }));
  const frames = script.frames.map((frame) => ({
    ...frame,
    lights: [],
    objects: [...frame.objects.map(({ name, matrix }) => ({ name, matrix })), ...scenery],
  }));
  return { scene, script: { ...script, frames } };
}

function pathsOf({ frames }: Script): Map<string, { points: Vec3[]; largestScale: number }> {
  const paths = new Map<string, { points: Vec3[]; largestScale: number }>();
  for (const { objects } of frames.toSorted((a, b) => a.number - b.number)) {
    const seen = new Set([DUMMY]);
    for (const { name, matrix } of objects) {
      // Of copies in one frame the path follows the first, instead of zigzagging between them.
      if (seen.has(name)) continue;
      seen.add(name);
      const path = paths.get(name) ?? { points: [], largestScale: 0 };
      paths.set(name, path);
      path.points.push(vectorAt(matrix, 9));
      path.largestScale = Math.max(path.largestScale, length(vectorAt(matrix, 0)));
    }
  }
  return paths;
}

type Segment = [Vec3, Vec3];

function segmentsOf(points: Vec3[]): Segment[] {
  const stride = Math.ceil(points.length / MOST_PATH_POINTS);
  const kept = points.filter((_, at) => at % stride === 0 || at === points.length - 1);
  return kept.slice(1).map((point, at) => [kept[at], point]);
}

/** Lines a round number of units apart, just under the lowest point of the motion. */
function gridLines(box: Box, size: number, hasFigures: boolean): Segment[] {
  // A model is seen from near by, so the grid is finer, and reaches well beyond it.
  const [margin, drop] = hasFigures ? [8 * size, 1.5 * size] : [size, size / 2];
  const span = Math.max(box[3] - box[0], box[4] - box[1], 4 * margin);
  const rough = hasFigures ? Math.max(span / MOST_GRID_CELLS, size) : span / GRID_CELLS;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const [x0, y0] = [0, 1].map((axis) => Math.floor((box[axis] - margin) / step));
  const [x1, y1] = [3, 4].map((axis) => Math.ceil((box[axis] + margin) / step));
  const point = (x: number, y: number): Vec3 => [x * step, y * step, box[2] - drop];
  return [
    ...Array.from({ length: x1 - x0 + 1 }, (_, x): Segment => [point(x0 + x, y0), point(x0 + x, y1)]),
    ...Array.from({ length: y1 - y0 + 1 }, (_, y): Segment => [point(x0, y0 + y), point(x1, y0 + y)]),
  ];
}

/** An octahedron with a line along each of its axes. */
function standIn(name: string, material: string, size: number): Mesh {
  const axes = [0, 3, 6].map((row) => scale(vectorAt(IDENTITY, row), size));
  const mesh = lines(
    name,
    axes.map((axis, index) => [`axis ${index}`, [[[0, 0, 0], add(axis, axis, 0.4)]]]),
  );
  const tips = [...axes, ...axes.map((axis) => scale(axis, -1))].flatMap((tip) => scale(tip, 0.6));
  const first = mesh.vertices.length / 3;
  const sides = Array.from({ length: 8 }, (_, signs) => {
    const [x, y, z] = [0, 1, 2].map((axis) => first + axis + ((signs >> axis) & 1) * 3);
    return (signs ^ (signs >> 1) ^ (signs >> 2)) & 1 ? [y, x, z, 0] : [x, y, z, 0];
  });
  mesh.materialGroups.push({ material, faces: Uint16Array.from(sides, (_, side) => axes.length + side) });
  return {
    ...mesh,
    vertices: Float32Array.of(...mesh.vertices, ...tips),
    faces: Uint16Array.of(...mesh.faces, ...sides.flat()),
  };
}

/** Each segment is a face without area whose first edge is visible. */
function lines(name: string, groups: [material: string, segments: Segment[]][]): Mesh {
  const all = groups.flatMap(([, segments]) => segments);
  let face = 0;
  return {
    ...defaultMesh(name),
    vertices: Float32Array.from(all.flat(2)),
    faces: Uint16Array.from(all.flatMap((_, at) => [2 * at, 2 * at + 1, 2 * at + 1, FaceFlag.edgeAB])),
    materialGroups: groups.map(([material, segments]) => ({
      material,
      faces: Uint16Array.from(segments, () => face++),
    })),
  };
}

function lineMaterial(name: string, diffuse: Colour, wireWidth: number): Material {
  return {
    ...defaultMaterial(name),
    ambient: [0, 0, 0],
    diffuse,
    strength: 0,
    selfIllumination: 1,
    wire: true,
    wireWidth,
    twoSided: true,
  };
}

function hue(turns: number): Colour {
  const channel = (third: number): number => 0.62 + 0.38 * Math.cos(2 * Math.PI * (turns - third / 3));
  return [channel(0), channel(1), channel(2)];
}
