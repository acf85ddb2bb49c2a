import type { Regl, Texture2D } from 'regl';
import { type Box, centreOf, reachOf } from '../../scene/math/box';
import type { Lamp, Vec3 } from '../../scene/draw-list';
import { dot, length, subtract } from '../../scene/math/vectors';
import type { Item } from '../planning/instances';
import { kindOf, LIGHT_ROWS, type LightKind, rowsOf, rowsUsed } from './light-fields';
import type { Ingredient } from '../shaders/programs';
import type { Shadows } from '../passes/shadow-pass';

/** As many as light-sum.glsl spells out. */
const MOST_CONSTANT_LIGHTS = 8;
const LIST_WIDTH = 1024;

/** The lights of some items, as a shader takes them. */
export interface LightSet extends Required<Ingredient> {
  id: number;
}

/**
 * Gives each item of a pass its lights. A few lights are constants and the same for all items, which keeps the
 * number of shaders low. Many go into a table, and each item lists those that can reach it.
 */
export class Lighting {
  private readonly rows: number[][][];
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
    this.rows = lamps.map((lamp, index) => rowsOf(lamp, shadows.tiles[index], origin));
    if (lamps.length <= MOST_CONSTANT_LIGHTS) return;
    const data = Float32Array.from(this.rows.flat(2));
    this.table = {
      lights: regl.texture({ width: LIGHT_ROWS, height: lamps.length, data }),
      lists: regl.texture(),
      spans: [],
    };
  }

  setFor(item: Item): LightSet {
    let set = this.known.get(item);
    if (set) return set;
    const { modelIndex, model, surface, box, averted } = item;
    const chosen: number[] = [];
    this.lamps.forEach((lamp, index) => {
      if (averted && lamp.beam?.shadow) return;
      if (!lamp.excludes.includes(modelIndex) && (!this.table || reaches(lamp, box))) chosen.push(index);
    });
    const gouraud = surface.shading === 'gouraud' && !surface.maps.bump && !surface.relief;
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
    const kind = (index: number): LightKind =>
      kindOf(lamps[index], receivesShadows && shadows.tiles[index] !== undefined);
    const set: LightSet = {
      id: this.sets.size,
      defines: {},
      vertexDefines: {},
      fragmentDefines: {},
      blocks: {},
      uniforms: { shadowAtlas: shadows.atlas },
    };
    // A shadow or a projected image sampled at the vertices alone would be lost, so those lights stay per pixel.
    const isPerVertex = (index: number): boolean =>
      gouraud && !kind(index)[2] && lamps[index].beam?.projector === undefined;
    const relevant = table ? Array.from(lamps.keys()) : chosen;

    if (table) {
      const union = relevant
        .map(kind)
        .reduce<boolean[]>((all, one) => all.map((flag, at) => flag || one[at]), [false, false, false, false]);
      const stage = relevant.every(isPerVertex) ? set.vertexDefines : set.fragmentDefines;
      Object.assign(stage, { LIGHT_TABLE: union, MOST_LIGHTS: 2 ** Math.ceil(Math.log2(lamps.length)) });
      const lightList = [this.lists.length, chosen.length, lamps.length, 1];
      table.spans.push(lightList);
      this.lists.push(...chosen);
      Object.assign(set.uniforms, { lightTable: table.lights, lightLists: table.lists, lightList });
    } else {
      chosen.forEach((index, slot) => {
        (isPerVertex(index) ? set.vertexDefines : set.fragmentDefines)[`LIGHT_${slot}`] = kind(index);
        set.blocks[`LIGHT_${slot}`] = this.rows[index].slice(0, rowsUsed(kind(index)));
      });
    }
    set.defines.GOURAUD = Object.keys(set.vertexDefines).length > 0;
    const filters = relevant.flatMap((index) => (kind(index)[2] ? (lamps[index].beam?.shadow?.filter ?? []) : []));
    if (filters.length > 0) set.fragmentDefines.SHADOW_BLOCKS = Math.ceil((Math.ceil(Math.max(...filters)) + 1) / 2);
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
