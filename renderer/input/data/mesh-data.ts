import { z } from 'zod';
import { defaultMesh } from '../../formats/3ds/defaults';
import type { Mesh } from '../../formats/3ds/scene';
import { LIMITS } from '../../formats/limits';
import { fail, matrix, name, withDefaults } from './fields';

type Numbers = Float32Array | Uint16Array | Uint32Array;

/** Copies a list or a typed array, whose numbers come in groups of `size`. */
function numbers<T extends Numbers>(Type: new (length: number) => T, size: number, most: number): z.ZodType<T> {
  const isFloat = new Type(0) instanceof Float32Array;
  const wanted = isFloat ? `a number within ±${most}` : `a whole number from 0 to ${most}`;
  const fits = (value: unknown): boolean =>
    typeof value === 'number' &&
    (isFloat ? Math.abs(value) <= most : Number.isInteger(value) && value >= 0 && value <= most);
  return z
    .custom<number[]>(
      (list) => Array.isArray(list) || ArrayBuffer.isView(list),
      'expected a list of numbers or a typed array',
    )
    .superRefine((list, context) => {
      const wrong = Array.prototype.findIndex.call(list, (value) => !fits(value));
      if (wrong >= 0) fail(context, [wrong], `expected ${wanted}, found ${String(list[wrong])}`);
      if (list.length % size !== 0) fail(context, [], `expected numbers in groups of ${size}, found ${list.length}`);
    })
    .transform((list) => {
      const copy = new Type(list.length);
      copy.set(list);
      return copy;
    });
}

const floats = (size: number): z.ZodType<Float32Array> => numbers(Float32Array, size, LIMITS.magnitude);

export const MESH_DATA: z.ZodType<Mesh> = withDefaults(defaultMesh(''), ['name', 'vertices', 'faces'], {
  name,
  vertices: floats(3),
  uvs: floats(2).optional(),
  cornerUvs: floats(6).optional(),
  faces: numbers(Uint16Array, 4, 0xffff),
  smoothing: numbers(Uint32Array, 1, 0xffffffff).optional(),
  materialGroups: z.array(z.strictObject({ material: name, faces: numbers(Uint16Array, 1, 0xffff) })),
  matrix,
  hidden: z.boolean(),
  castsShadows: z.boolean(),
  receivesShadows: z.boolean(),
  matte: z.boolean(),
  unsupported: z.array(z.string()),
}).superRefine(checkCounts, { when: ({ issues }) => issues.length === 0 });

function checkCounts(mesh: Mesh, context: z.RefinementCtx): void {
  const [vertices, faces] = [mesh.vertices.length / 3, mesh.faces.length / 4];
  const stray = mesh.faces.findIndex((vertex, at) => at % 4 < 3 && vertex >= vertices);
  if (stray >= 0) fail(context, ['faces', stray], `this is vertex ${mesh.faces[stray]}, but the mesh has ${vertices}`);
  if (Math.max(vertices, faces) > 0xffff)
    fail(context, [], 'a mesh has at most 65535 vertices and as many faces; split it');
  for (const [field, wanted] of [
    ['uvs', 2 * vertices],
    ['cornerUvs', 6 * faces],
    ['smoothing', faces],
  ] as const) {
    const found = mesh[field]?.length ?? wanted;
    if (found !== wanted) fail(context, [field], `expected ${wanted} numbers for this mesh, found ${found}`);
  }
  mesh.materialGroups.forEach((group, place) => {
    const at = group.faces.findIndex((face) => face >= faces);
    if (at >= 0)
      fail(
        context,
        ['materialGroups', place, 'faces', at],
        `this is face ${group.faces[at]}, but the mesh has ${faces}`,
      );
  });
}
