import type { Buffer, Elements, Regl } from 'regl';
import { groupBy } from '../../common/group-by';
import { Spares } from '../../common/spares';
import { type Matrix, VERTEX_FLOATS } from '../../scene/draw-list';
import { translation } from '../../scene/math/vectors';
import type { Frustum } from '../planning/frustum';
import type { Instance } from '../planning/instances';
import { type InstanceTriangles, merge } from '../planning/merge';
import type { KeptTriangles } from '../planning/pass-plan';
import { indexRange, type Visible } from '../planning/visibility';
import { type Draw, INSTANCE_BYTES, type KeyOf, POSITIONS_ONLY } from './draws';

/** A part with more vertices takes longer to merge than to draw by itself. */
const MOST_VERTICES_OF_SMALL = 400;
/** Merging fewer parts than this gains too little. */
const FEWEST_MERGED = 16;
/** The most vertices that are merged in one pass, which bounds the memory. */
const MOST_MERGED_VERTICES = 2 ** 20;

const MERGE_SPARES = { vertices: new Spares(), indices: new Spares() };

/** Collects one pass's draws, as few as it can, and the matrices of their instances. */
export class Batcher {
  hasMerged = false;
  private readonly placed: Matrix[] = [];
  private readonly matrices: Buffer;
  private keptElements?: Elements;
  private readonly owned: (Buffer | Elements)[] = [];
  private mergedVertices = 0;

  constructor(
    private readonly regl: Regl,
    private readonly frustum: Frustum,
    private readonly kept?: KeptTriangles,
  ) {
    this.matrices = this.own(regl.buffer({ type: 'float', usage: 'stream', length: INSTANCE_BYTES }));
  }

  /**
   * Among instances with one key, whole copies of a part become one instanced draw, and many small parts one merged draw.
   * The others are drawn by cluster, or as far as they are kept. The draws of a key stay together.
   */
  batch(visibleSet: Visible[], keyOf: KeyOf): Draw[] {
    const shown = visibleSet.filter(({ instance }) => this.kept?.ranges.get(instance)?.count !== 0);
    return groupBy(shown, ({ instance }) => keyOf(instance)).flatMap((alike) => {
      const groups = groupBy(alike, (visible) => {
        const { instance, clusters } = visible;
        const isWhole = clusters.length === instance.part.clusters.length && !this.kept?.ranges.has(instance);
        return isWhole ? 2 * instance.part.id + Number(instance.mirrored) : visible;
      });
      const small = new Set(groups.length < FEWEST_MERGED ? [] : groups.filter((group) => this.admits(group)));
      if (small.size < FEWEST_MERGED) return groups.flatMap((group) => this.drawsOf(group));
      const others = groups.filter((group) => !small.has(group));
      return [
        this.merged(
          [...small].map(([{ instance }]) => this.trianglesOf(instance)),
          keyOf(alike[0].instance) !== POSITIONS_ONLY,
        ),
        ...others.flatMap((group) => this.drawsOf(group)),
      ];
    });
  }

  /** Draws one copy, from other indices than the part's own. */
  single(instance: Instance, elements: Elements, offset: number, count: number): Draw {
    return this.draw(instance, elements, offset, count, this.placed.push(instance.matrix) - 1, 1);
  }

  /** Sends the matrices, runs `draw`, and frees them. Positions are measured from the eye here, in double precision. */
  submit(draw: () => void): void {
    const { position } = this.frustum.camera;
    const floats = new Float32Array(12 * Math.max(this.placed.length, 1));
    this.placed.forEach((matrix, index) => {
      for (let at = 0; at < 12; at++) floats[12 * index + at] = at < 9 ? matrix[at] : matrix[at] - position[at - 9];
    });
    this.matrices(floats);
    draw();
    for (const buffer of this.owned) buffer.destroy();
  }

  /** Whether a group may be merged; if so, room is set aside for it. */
  private admits([{ instance }, ...copies]: Visible[]): boolean {
    const vertices = instance.part.vertices.length / VERTEX_FLOATS;
    if (copies.length > 0 || instance.part.wire || vertices > MOST_VERTICES_OF_SMALL) return false;
    return (this.mergedVertices += vertices) <= MOST_MERGED_VERTICES;
  }

  private trianglesOf(instance: Instance): InstanceTriangles {
    const range = this.kept?.ranges.get(instance);
    const kept = range && this.kept?.indices.subarray(range.offset, range.offset + range.count);
    return { instance, indices: kept ?? instance.part.indices };
  }

  private merged(members: InstanceTriangles[], shaded: boolean): Draw {
    const { position } = this.frustum.camera;
    this.hasMerged = true;
    const { vertices, indices } = merge(members, position, shaded, MERGE_SPARES);
    const standIn = { ...members[0].instance, matrix: translation(position), mirrored: false };
    const draw = {
      ...this.single(standIn, this.elementsOf(indices), 0, indices.length),
      instance: members[0].instance,
      vertices: this.own(this.regl.buffer({ data: vertices, usage: 'stream' })),
    };
    MERGE_SPARES.vertices.give(vertices);
    MERGE_SPARES.indices.give(indices);
    return draw;
  }

  private drawsOf(group: Visible[]): Draw[] {
    const [{ instance, clusters }] = group;
    const range = this.kept?.ranges.get(instance);
    if (this.kept && range)
      return [
        this.single(instance, (this.keptElements ??= this.elementsOf(this.kept.indices)), range.offset, range.count),
      ];
    const firstInstance = this.placed.length;
    for (const visible of group) this.placed.push(visible.instance.matrix);
    const draws: Draw[] = [];
    for (const cluster of clusters) {
      const [start, end] = indexRange(instance, cluster);
      const last = draws.at(-1);
      if (last && last.offset + last.count === start) last.count += end - start;
      else draws.push(this.draw(instance, instance.part.elements, start, end - start, firstInstance, group.length));
    }
    return draws;
  }

  private draw(
    instance: Instance,
    elements: Elements,
    offset: number,
    count: number,
    firstInstance: number,
    instanceCount: number,
  ): Draw {
    const frontFace = instance.mirrored === this.frustum.flipped ? 'ccw' : 'cw';
    const { matrices } = this;
    return {
      instance,
      vertices: instance.part.vertexBuffer,
      elements,
      offset,
      count,
      firstInstance,
      instanceCount,
      matrices,
      frontFace,
    };
  }

  /** Makes a buffer of indices, which `submit` frees. */
  elementsOf(indices: Uint32Array): Elements {
    return this.own(this.regl.elements({ data: indices, primitive: 'triangles', usage: 'stream' }));
  }

  private own<T extends Buffer | Elements>(buffer: T): T {
    this.owned.push(buffer);
    return buffer;
  }
}
