import type { Buffer, DrawConfig, Elements, Regl } from 'regl';
import { groupBy } from '../common/group-by';
import { VERTEX_FLOATS, WIRE_FLOATS } from '../scene/draw-list';
import type { Item } from './items';
import type { Lens } from './lens';
import type { Sieved } from './sieve';
import { indexRange, type Sighting } from './visibility';

const FLOAT = 4;
const INSTANCE_BYTES = 12 * FLOAT;

/** A range of indices, drawn for `instances` copies whose matrices start at `firstInstance`. */
export interface Draw {
  item: Item;
  elements: Elements;
  offset: number;
  count: number;
  firstInstance: number;
  instances: number;
  matrices: Buffer;
  frontFace: 'cw' | 'ccw';
}

/** Collects one pass's draws, and the matrices of their instances. */
export class DrawList {
  private readonly instances: Item[] = [];
  private readonly matrices: Buffer;
  private readonly sieved?: { ranges: Sieved['ranges']; elements: Elements };

  constructor(
    regl: Regl,
    private readonly lens: Lens,
    sieved?: Sieved,
  ) {
    this.sieved = sieved && {
      ranges: sieved.ranges,
      elements: regl.elements({ data: sieved.indices, primitive: 'triangles', usage: 'stream' }),
    };
    this.matrices = regl.buffer({ type: 'float', usage: 'stream', length: INSTANCE_BYTES });
  }

  /** Small parts that `keyOf` calls alike become one instanced draw; large ones are drawn by cluster, or as sieved. */
  batch(sightings: Sighting[], keyOf: (item: Item) => string | number = () => ''): Draw[] {
    const groups = groupBy(sightings, (sighting) => {
      const { item, clusters } = sighting;
      const isWhole = clusters.length === item.part.clusters.length && !this.sieved?.ranges.has(item);
      return isWhole ? `${item.part.id} ${item.mirrored} ${keyOf(item)}` : sighting;
    });
    return groups.flatMap((group) => {
      const [{ item, clusters }] = group;
      const range = this.sieved?.ranges.get(item);
      if (this.sieved && range)
        return range.count > 0 ? [this.single(item, this.sieved.elements, range.offset, range.count)] : [];
      const firstInstance = this.instances.length;
      for (const sighting of group) this.instances.push(sighting.item);
      const draws: Draw[] = [];
      for (const cluster of clusters) {
        const [start, end] = indexRange(item, cluster);
        const last = draws.at(-1);
        if (last && last.offset + last.count === start) last.count += end - start;
        else draws.push(this.draw(item, item.part.elements, start, end - start, firstInstance, group.length));
      }
      return draws;
    });
  }

  /** One copy, from indices other than the part's own. */
  single(item: Item, elements: Elements, offset: number, count: number): Draw {
    return this.draw(item, elements, offset, count, this.instances.push(item) - 1, 1);
  }

  /** Sends the matrices, runs `draw`, and frees them. Positions are measured from the eye here, in double precision. */
  submit(draw: () => void): void {
    const { position } = this.lens.eye;
    const floats = new Float32Array(12 * Math.max(this.instances.length, 1));
    this.instances.forEach(({ matrix }, index) => {
      for (let at = 0; at < 12; at++) floats[12 * index + at] = at < 9 ? matrix[at] : matrix[at] - position[at - 9];
    });
    this.matrices(floats);
    draw();
    this.matrices.destroy();
    this.sieved?.elements.destroy();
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
    return { item, elements, offset, count, firstInstance, instances, matrices: this.matrices, frontFace };
  }
}

/** The state with which a command draws a `Draw`. */
export function drawState(regl: Regl, wire: boolean, twoSided: boolean): DrawConfig {
  const prop = <K extends keyof Draw>(name: K): never => regl.prop<Draw, K>(name) as never;
  const vertex = (floats: number): object => ({
    buffer: (_: unknown, { item }: Draw) => item.part.vertexBuffer,
    offset: floats * FLOAT,
    stride: VERTEX_FLOATS * FLOAT,
  });
  const edge = (floats: number): object => ({
    buffer: (_: unknown, { item }: Draw) => item.part.wireBuffer,
    offset: floats * FLOAT,
    stride: WIRE_FLOATS * FLOAT,
  });
  const row = (index: number): object => ({
    buffer: prop('matrices'),
    offset: (_: unknown, { firstInstance }: Draw) => firstInstance * INSTANCE_BYTES + 3 * index * FLOAT,
    stride: INSTANCE_BYTES,
    divisor: 1,
  });
  return {
    attributes: {
      position: vertex(0),
      normal: vertex(3),
      uv: vertex(6),
      axisX: row(0),
      axisY: row(1),
      axisZ: row(2),
      origin: row(3),
      ...(wire && { otherEnd: edge(0), faceNormal: edge(4) }),
    },
    elements: prop('elements'),
    offset: prop('offset'),
    count: prop('count'),
    instances: prop('instances'),
    frontFace: prop('frontFace'),
    primitive: 'triangles',
    // A wire's vertex shader culls by the face that the edge belongs to.
    cull: { enable: !twoSided && !wire },
  };
}

/** Splits draws into runs of neighbours with the same key. */
export function runsOf(draws: Draw[], keyOf: (item: Item) => string | number): Draw[][] {
  const runs: Draw[][] = [];
  let last: string | number | undefined;
  for (const draw of draws) {
    const key = keyOf(draw.item);
    if (key === last) runs[runs.length - 1].push(draw);
    else runs.push([draw]);
    last = key;
  }
  return runs;
}
