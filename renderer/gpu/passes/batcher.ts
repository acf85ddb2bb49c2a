import type { Buffer, Elements, Regl } from 'regl';
import { groupBy } from '../../common/group-by';
import { type Matrix, VERTEX_FLOATS } from '../../scene/draw-list';
import { translation } from '../../scene/math/vectors';
import { type Draw, INSTANCE_BYTES, type KeyOf } from './draws';
import type { Item } from '../planning/instances';
import type { Lens } from '../planning/frustum';
import { merge, type Piece } from '../planning/merge';
import type { Sieved } from '../software/cull-triangles';
import { indexRange, type Sighting } from '../planning/visibility';

/** A part with more vertices takes longer to merge than to draw by itself. */
const MOST_VERTICES_OF_SMALL = 400;
/** With fewer there is little to win. */
const FEWEST_MERGED = 16;
/** In one pass, which bounds the memory. */
const MOST_MERGED_VERTICES = 2 ** 20;

/** Collects one pass's draws, as few as it can, and the matrices of their instances. */
export class Batcher {
  private readonly instances: Matrix[] = [];
  private readonly matrices: Buffer;
  private readonly sieved?: Sieved & { elements: Elements };
  private readonly owned: (Buffer | Elements)[] = [];
  private mergedVertices = 0;

  constructor(
    private readonly regl: Regl,
    private readonly lens: Lens,
    sieved?: Sieved,
  ) {
    this.sieved = sieved && { ...sieved, elements: this.elementsOf(sieved.indices) };
    this.matrices = this.own(regl.buffer({ type: 'float', usage: 'stream', length: INSTANCE_BYTES }));
  }

  /**
   * Among items with one key, whole copies of a part become one instanced draw, and many small parts one merged draw.
   * The others are drawn by cluster, or as sieved. The draws of a key stay together.
   */
  batch(sightings: Sighting[], keyOf: KeyOf): Draw[] {
    const shown = sightings.filter(({ item }) => this.sieved?.ranges.get(item)?.count !== 0);
    return groupBy(shown, ({ item }) => keyOf(item)).flatMap((alike) => {
      const groups = groupBy(alike, (sighting) => {
        const { item, clusters } = sighting;
        const isWhole = clusters.length === item.part.clusters.length && !this.sieved?.ranges.has(item);
        return isWhole ? 2 * item.part.id + Number(item.mirrored) : sighting;
      });
      const small = new Set(groups.length < FEWEST_MERGED ? [] : groups.filter((group) => this.admits(group)));
      if (small.size < FEWEST_MERGED) return groups.flatMap((group) => this.drawsOf(group));
      const others = groups.filter((group) => !small.has(group));
      return [
        this.merged([...small].map(([{ item }]) => this.pieceOf(item))),
        ...others.flatMap((group) => this.drawsOf(group)),
      ];
    });
  }

  /** One copy, from indices other than the part's own. */
  single(item: Item, elements: Elements, offset: number, count: number): Draw {
    return this.draw(item, elements, offset, count, this.instances.push(item.matrix) - 1, 1);
  }

  /** Sends the matrices, runs `draw`, and frees them. Positions are measured from the eye here, in double precision. */
  submit(draw: () => void): void {
    const { position } = this.lens.eye;
    const floats = new Float32Array(12 * Math.max(this.instances.length, 1));
    this.instances.forEach((matrix, index) => {
      for (let at = 0; at < 12; at++) floats[12 * index + at] = at < 9 ? matrix[at] : matrix[at] - position[at - 9];
    });
    this.matrices(floats);
    draw();
    for (const buffer of this.owned) buffer.destroy();
  }

  /** Whether a group may be merged; if so, room is set aside for it. */
  private admits([{ item }, ...copies]: Sighting[]): boolean {
    const vertices = item.part.vertices.length / VERTEX_FLOATS;
    if (copies.length > 0 || item.part.wire || vertices > MOST_VERTICES_OF_SMALL) return false;
    return (this.mergedVertices += vertices) <= MOST_MERGED_VERTICES;
  }

  private pieceOf(item: Item): Piece {
    const range = this.sieved?.ranges.get(item);
    const sieved = range && this.sieved?.indices.subarray(range.offset, range.offset + range.count);
    return { item, indices: sieved ?? item.part.indices };
  }

  private merged(pieces: Piece[]): Draw {
    const { position } = this.lens.eye;
    const { vertices, indices } = merge(pieces, position);
    const standIn = { ...pieces[0].item, matrix: translation(position), mirrored: false };
    return {
      ...this.single(standIn, this.elementsOf(indices), 0, indices.length),
      item: pieces[0].item,
      vertices: this.own(this.regl.buffer({ data: vertices, usage: 'stream' })),
    };
  }

  private drawsOf(group: Sighting[]): Draw[] {
    const [{ item, clusters }] = group;
    const range = this.sieved?.ranges.get(item);
    if (this.sieved && range) return [this.single(item, this.sieved.elements, range.offset, range.count)];
    const firstInstance = this.instances.length;
    for (const sighting of group) this.instances.push(sighting.item.matrix);
    const draws: Draw[] = [];
    for (const cluster of clusters) {
      const [start, end] = indexRange(item, cluster);
      const last = draws.at(-1);
      if (last && last.offset + last.count === start) last.count += end - start;
      else draws.push(this.draw(item, item.part.elements, start, end - start, firstInstance, group.length));
    }
    return draws;
  }

  private draw(
    item: Item,
    elements: Elements,
    offset: number,
    count: number,
    firstInstance: number,
    instances: number,
  ): Draw {
    const frontFace = item.mirrored === this.lens.flipped ? 'ccw' : 'cw';
    const { matrices } = this;
    return {
      item,
      vertices: item.part.vertexBuffer,
      elements,
      offset,
      count,
      firstInstance,
      instances,
      matrices,
      frontFace,
    };
  }

  private elementsOf(indices: Uint32Array): Elements {
    return this.own(this.regl.elements({ data: indices, primitive: 'triangles', usage: 'stream' }));
  }

  private own<T extends Buffer | Elements>(buffer: T): T {
    this.owned.push(buffer);
    return buffer;
  }
}
