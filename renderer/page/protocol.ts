import type { Region, Shot, Stage } from '../scene/draw-list';

// What passes between Node and the page.

export interface LoadRequest {
  id: number;
  stage: Stage;
}

export interface DrawRequest {
  stage: number;
  shot: Shot;
  region: Region;
  /** Wait for the driver after each step, so that the times are those of the step. */
  profile: boolean;
  /** Where in the spool the pixels go. Without it, or if that fails, they are posted. */
  spoolAt?: number;
}

/** Milliseconds. */
export type PageTimes = Record<'prepare' | 'shadows' | 'draw' | 'readBack' | 'transport', number>;

export interface Drawn {
  times: PageTimes;
  /** How many bytes are in the spool, if the pixels went there. */
  spooled?: number;
}

/** The page's one global. Each `url` serves a packed request, and takes the pixels that `draw` posts. */
export interface PageApi {
  driver: () => string;
  markSpool: (mark: string) => Promise<void>;
  load: (url: string) => Promise<void>;
  unload: (id: number) => void;
  /** A request without arrays comes as `json`, which saves fetching it. */
  draw: (url: string, json?: string) => Promise<Drawn>;
}

declare global {
  var vuePage: PageApi;
}

const ARRAY_TYPES = { Uint8Array, Uint32Array, Float32Array };
type ArrayName = keyof typeof ARRAY_TYPES;
const ARRAY_MARK = '$array';

/** Undefined if the request holds arrays, as few do. */
export function plainJsonOf(request: DrawRequest): string | undefined {
  const { textures, others = [] } = request.shot;
  const hasParts = [request.shot, ...others].some(({ placements }) => placements.some(({ parts }) => parts));
  return textures || hasParts ? undefined : JSON.stringify(request);
}

/** JSON, with typed arrays as raw bytes: the offset of the JSON, the arrays, then the JSON. */
export function pack(message: object): Uint8Array[] {
  const head = new Uint32Array([4]);
  const pieces: Uint8Array[] = [new Uint8Array(head.buffer)];
  const replacer = (_: string, value: unknown): unknown => {
    if (!ArrayBuffer.isView(value)) return value;
    const type = (value as Uint8Array)[Symbol.toStringTag];
    const padding = -value.byteLength & 3;
    const reference = { [ARRAY_MARK]: type, at: head[0], length: (value as Uint8Array).length };
    pieces.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), new Uint8Array(padding));
    head[0] += value.byteLength + padding;
    return reference;
  };
  const json = JSON.stringify(message, replacer);
  // This runs in Node, perhaps under Jest's jsdom, which has no TextEncoder.
  return [...pieces.filter((piece) => piece.length > 0), Buffer.from(json)];
}

export function unpack(buffer: ArrayBuffer): unknown {
  const [start] = new Uint32Array(buffer, 0, 1);
  const json = new TextDecoder().decode(new Uint8Array(buffer, start));
  return JSON.parse(json, (_, value: { [ARRAY_MARK]?: ArrayName; at: number; length: number } | null) =>
    value?.[ARRAY_MARK] ? new ARRAY_TYPES[value[ARRAY_MARK]](buffer, value.at, value.length) : value,
  );
}
