import type { Buffer, DrawConfig, Elements, Regl } from 'regl';
import { VERTEX_FLOATS, WIRE_FLOATS } from '../../scene/draw-list';
import type { Instance } from '../planning/instances';

const FLOAT = 4;
export const INSTANCE_BYTES = 12 * FLOAT;

/** A range of indices, drawn for `instanceCount` copies whose matrices start at `firstInstance`. */
export interface Draw {
  /** Of a merged draw, any of its instances. */
  instance: Instance;
  vertices: Buffer;
  elements: Elements;
  offset: number;
  count: number;
  firstInstance: number;
  instanceCount: number;
  matrices: Buffer;
  frontFace: 'cw' | 'ccw';
}

/** Instances with one key are drawn with the same shader and values. */
export type KeyOf = (instance: Instance) => string | number;

/** The key of all whose shader reads nothing of a vertex but its position. */
export const POSITIONS_ONLY = -1;

/** The state with which a command draws a `Draw`. */
export function drawState(regl: Regl, wire: boolean, twoSided: boolean): DrawConfig {
  const prop = <K extends keyof Draw>(name: K): never => regl.prop<Draw, K>(name) as never;
  const vertex = (floats: number): object => ({
    buffer: prop('vertices'),
    offset: floats * FLOAT,
    stride: VERTEX_FLOATS * FLOAT,
  });
  const edge = (floats: number): object => ({
    buffer: (_: unknown, { instance }: Draw) => instance.part.wireBuffer,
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
    instances: prop('instanceCount'),
    frontFace: prop('frontFace'),
    primitive: 'triangles',
    // A wire's vertex shader culls by the face that the edge belongs to.
    cull: { enable: !twoSided && !wire },
  };
}

/** Splits draws into runs of neighbours with the same key. */
export function runsOf(draws: Draw[], keyOf: KeyOf): Draw[][] {
  const runs: Draw[][] = [];
  let last: string | number | undefined;
  for (const draw of draws) {
    const key = keyOf(draw.instance);
    if (key === last) runs[runs.length - 1].push(draw);
    else runs.push([draw]);
    last = key;
  }
  return runs;
}
