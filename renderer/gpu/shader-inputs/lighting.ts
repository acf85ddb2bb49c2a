import type { Texture2D } from 'regl';
import type { Light, Vec3 } from '../../scene/draw-list';
import { type Box, centreOf, reachOf } from '../../scene/math/box';
import { dot, length, subtract } from '../../scene/math/vectors';
import type { Context } from '../device/context';
import { store } from '../device/texture-storage';
import type { Instance } from '../planning/instances';
import type { ShaderInput } from '../shaders/programs';
import { kindOf, LIGHT_ROWS, type LightKind, rowsOf, rowsUsed, type Shadows } from './light-fields';

import { inCommonSlots, type LightSlot, MOST_CONSTANT_LIGHTS, unionOf } from './light-slots';

const BLACK_ROWS = rowsOf({ name: '', position: [0, 0, 1], colour: [0, 0, 0], excludes: [] }, undefined, [0, 0, 0]);
/**
 * Up to FEW_LIGHTS lights are always constants of the shader. More are constants only if they need no more than
 * MOST_CONSTANT_ROWS rows, since each is compiled by itself and none is culled.
 */
const [FEW_LIGHTS, MOST_CONSTANT_ROWS] = [8, 40];
const LIST_WIDTH = 1024;

/** The lights of some instances, as a shader takes them. */
export interface LightSet extends Required<ShaderInput> {
  id: number;
}

/**
 * Gives each instance of a pass its lights. A few lights are constants and the same for all instances, which keeps the
 * number of shaders low. Many go into a table, and each instance lists those that can reach it.
 */
export class Lighting {
  private readonly rows: number[][][];
  private readonly sets = new Map<string, LightSet>();
  private readonly known = new Map<Instance, LightSet>();
  private readonly lists: number[] = [];
  private readonly table?: { lights: Texture2D; lists: Texture2D; spans: number[][] };

  constructor(
    private readonly context: Context,
    private readonly lights: Light[],
    private readonly shadows: Shadows,
    origin: Vec3,
    /** On a software driver every light costs, so each shader is compiled for exactly its own. */
    private readonly isSoftware: boolean,
  ) {
    this.rows = lights.map((light, index) => rowsOf(light, shadows.tiles[index], origin));
    const rows = lights.reduce(
      (sum, light, index) => sum + rowsUsed(kindOf(light, shadows.tiles[index] !== undefined)),
      0,
    );
    if (lights.length <= (rows <= MOST_CONSTANT_ROWS ? MOST_CONSTANT_LIGHTS : FEW_LIGHTS)) return;
    const data = Float32Array.from(this.rows.flat(2));
    this.table = {
      lights: store(context, context.regl.texture(), 'RGBA32F', [
        { width: LIGHT_ROWS, height: lights.length, pixels: data },
      ]),
      lists: context.regl.texture(),
      spans: [],
    };
  }

  setFor(instance: Instance): LightSet {
    let set = this.known.get(instance);
    if (set) return set;
    const { meshIndex, mesh, surface, box, facesAway } = instance;
    const chosen: number[] = [];
    this.lights.forEach((light, index) => {
      if (facesAway && light.spot?.shadow) return;
      if (!light.excludes.includes(meshIndex) && (!this.table || reaches(light, box))) chosen.push(index);
    });
    const gouraud = surface.shading === 'gouraud' && !surface.maps.bump && !surface.relief;
    const key = `${mesh.receivesShadows} ${gouraud} ${chosen.join()}`;
    set = this.sets.get(key) ?? this.makeSet(chosen, mesh.receivesShadows, gouraud);
    this.sets.set(key, set);
    this.known.set(instance, set);
    return set;
  }

  /** Sends the lists of all the sets asked for so far, runs `draw`, and frees them. */
  submit(draw: () => void): void {
    const { table } = this;
    if (table) {
      const height = Math.max(Math.ceil(this.lists.length / LIST_WIDTH), 1);
      const data = new Float32Array(LIST_WIDTH * height);
      data.set(this.lists);
      store(this.context, table.lists, 'R32F', [{ width: LIST_WIDTH, height, pixels: data }]);
      for (const span of table.spans) span[3] = height;
    }
    draw();
    table?.lights.destroy();
    table?.lists.destroy();
  }

  private makeSet(chosen: number[], receivesShadows: boolean, gouraud: boolean): LightSet {
    const { lights, shadows, table } = this;
    const kind = (index: number): LightKind =>
      kindOf(lights[index], receivesShadows && shadows.tiles[index] !== undefined);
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
      gouraud && !kind(index)[2] && lights[index].spot?.projector === undefined;
    const relevant = table ? Array.from(lights.keys()) : chosen;

    if (table) {
      const union = unionOf(relevant.map(kind));
      const stage = relevant.every(isPerVertex) ? set.vertexDefines : set.fragmentDefines;
      Object.assign(stage, { LIGHT_TABLE: union, MOST_LIGHTS: 2 ** Math.ceil(Math.log2(lights.length)) });
      const lightList = [this.lists.length, chosen.length, lights.length, 1];
      table.spans.push(lightList);
      this.lists.push(...chosen);
      Object.assign(set.uniforms, { lightTable: table.lights, lightLists: table.lists, lightList });
    } else {
      const slots = chosen.map((index): LightSlot => ({ index, kind: kind(index), isPerVertex: isPerVertex(index) }));
      (this.isSoftware ? slots : inCommonSlots(slots)).forEach((slot, at) => {
        (slot.isPerVertex ? set.vertexDefines : set.fragmentDefines)[`LIGHT_${at}`] = slot.kind;
        set.blocks[`LIGHT_${at}`] = (slot.index === undefined ? BLACK_ROWS : this.rows[slot.index]).slice(
          0,
          rowsUsed(slot.kind),
        );
      });
    }
    set.defines.GOURAUD = Object.keys(set.vertexDefines).length > 0;
    const filters = relevant.flatMap((index) => (kind(index)[2] ? (lights[index].spot?.shadow?.filter ?? []) : []));
    if (filters.length > 0) set.fragmentDefines.SHADOW_BLOCKS = Math.ceil((Math.ceil(Math.max(...filters)) + 1) / 2);
    return set;
  }
}

/** False only if the light's range or cone misses the sphere around `box`. */
function reaches({ position, range, spot }: Light, box: Box): boolean {
  const offset = subtract(centreOf(box), position);
  const [distance, radius] = [length(offset), length(reachOf(box))];
  if (range && distance - radius > range[1]) return false;
  if (!spot || spot.overshoot || distance <= radius) return true;
  const { forward, halfWidth, halfHeight } = spot.camera;
  const spread = Math.atan(spot.rectangular ? Math.hypot(halfWidth, halfHeight) : halfWidth);
  return !(Math.acos(dot(offset, forward) / distance) > spread + Math.asin(radius / distance));
}
