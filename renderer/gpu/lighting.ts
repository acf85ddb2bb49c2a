import type { Regl, Texture2D } from 'regl';
import { type Box, centreOf, reachOf } from '../scene/box';
import type { Lamp, Vec3 } from '../scene/draw-list';
import { dot, length, subtract } from '../scene/math';
import type { Uniforms } from './device';
import type { Item } from './items';
import { fieldsOf, kindOf, LIGHT_FIELDS, type LightFields } from './light-fields';
import type { Defines } from './shaders';
import type { Shadows } from './shadow-pass';

/** As many as light-sum.glsl spells out. */
const MOST_UNIFORM_LIGHTS = 8;
const LIST_WIDTH = 1024;

/** The lights of some items, as a shader takes them. */
export interface LightSet {
  id: number;
  /** For the fragment shader and, under Gouraud shading, the vertex shader. */
  perPixel: Defines;
  perVertex: Defines;
  uniforms: Uniforms;
}

/**
 * Gives each item of a pass its lights. A few lights are uniforms and the same for all items, which keeps the
 * number of shaders low. Many go into a table, and each item lists those that can reach it.
 */
export class Lighting {
  private readonly fields: LightFields[];
  private readonly sets = new Map<string, LightSet>();
  private readonly known = new Map<Item, LightSet>();
  private readonly lists: number[] = [];
  private readonly table?: { lights: Texture2D; lists: Texture2D; spans: number[][] };

  constructor(
    regl: Regl,
    private readonly lamps: Lamp[],
    private readonly shadows: Shadows,
    origin: Vec3,
  ) {
    this.fields = lamps.map((lamp, index) => fieldsOf(lamp, shadows.tiles[index], origin));
    if (lamps.length <= MOST_UNIFORM_LIGHTS) return;
    const data = Float32Array.from(this.fields.flatMap((fields) => LIGHT_FIELDS.flatMap((field) => fields[field])));
    this.table = {
      lights: regl.texture({ width: LIGHT_FIELDS.length, height: lamps.length, data }),
      lists: regl.texture(),
      spans: [],
    };
  }

  setFor(item: Item): LightSet {
    let set = this.known.get(item);
    if (set) return set;
    const { modelIndex, model, surface, box } = item;
    const chosen: number[] = [];
    this.lamps.forEach((lamp, index) => {
      if (!lamp.excludes.includes(modelIndex) && (!this.table || reaches(lamp, box))) chosen.push(index);
    });
    const gouraud = surface.shading === 'gouraud' && !surface.maps.bump;
    const key = `${model.receivesShadows} ${gouraud} ${chosen.join()}`;
    set = this.sets.get(key) ?? this.makeSet(chosen, model.receivesShadows, gouraud);
    this.sets.set(key, set);
    this.known.set(item, set);
    return set;
  }

  /** Sends the lists of all the sets asked for so far, runs `draw`, and frees them. */
  submit(draw: () => void): void {
    const { table } = this;
    if (table) {
      const height = Math.max(Math.ceil(this.lists.length / LIST_WIDTH), 1);
      const data = new Float32Array(LIST_WIDTH * height);
      data.set(this.lists);
      table.lists({ width: LIST_WIDTH, height, format: 'luminance', data });
      for (const span of table.spans) span[3] = height;
    }
    draw();
    table?.lights.destroy();
    table?.lists.destroy();
  }

  private makeSet(chosen: number[], receivesShadows: boolean, gouraud: boolean): LightSet {
    const { lamps, shadows, table } = this;
    const kind = (index: number): boolean[] =>
      kindOf(lamps[index], receivesShadows && shadows.tiles[index] !== undefined);
    const set: LightSet = { id: this.sets.size, perPixel: {}, perVertex: {}, uniforms: {} };
    // A shadow or a projected image sampled at the vertices alone would be lost, so those lights stay per pixel.
    const isPerVertex = (index: number): boolean =>
      gouraud && !kind(index)[2] && lamps[index].beam?.projector === undefined;
    const relevant = table ? Array.from(lamps.keys()) : chosen;

    if (table) {
      const union = relevant.map(kind).reduce((all, one) => all.map((flag, at) => flag || one[at]));
      const stage = relevant.every(isPerVertex) ? set.perVertex : set.perPixel;
      Object.assign(stage, { LIGHT_TABLE: union, MOST_LIGHTS: 2 ** Math.ceil(Math.log2(lamps.length)) });
      const lightList = [this.lists.length, chosen.length, lamps.length, 1];
      table.spans.push(lightList);
      this.lists.push(...chosen);
      set.uniforms = { lightTable: table.lights, lightLists: table.lists, lightList };
    } else {
      chosen.forEach((index, slot) => {
        (isPerVertex(index) ? set.perVertex : set.perPixel)[`LIGHT_${slot}`] = kind(index);
        for (const field of LIGHT_FIELDS) set.uniforms[`light${slot}.${field}`] = this.fields[index][field];
      });
    }
    const filters = relevant.flatMap((index) => (kind(index)[2] ? (lamps[index].beam?.shadow?.filter ?? []) : []));
    if (filters.length > 0) set.perPixel.SHADOW_BLOCKS = Math.ceil((Math.ceil(Math.max(...filters)) + 1) / 2);
    return set;
  }
}

/** False only if the lamp's range or cone misses the sphere around `box`. */
function reaches({ position, range, beam }: Lamp, box: Box): boolean {
  const offset = subtract(centreOf(box), position);
  const [distance, radius] = [length(offset), length(reachOf(box))];
  if (range && distance - radius > range[1]) return false;
  if (!beam || beam.overshoot || distance <= radius) return true;
  const { forward, halfWidth, halfHeight } = beam.eye;
  const spread = Math.atan(beam.rectangular ? Math.hypot(halfWidth, halfHeight) : halfWidth);
  return !(Math.acos(dot(offset, forward) / distance) > spread + Math.asin(radius / distance));
}
