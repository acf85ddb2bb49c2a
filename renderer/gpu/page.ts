import { Device } from './device';
import { type DrawRequest, type LoadRequest, type PageTimes, unpack } from './protocol';
import { packRows } from './packed-rows';
import { SpoolWriter } from './spool-writer';
import { type Lap, type PlannedFrame, StageRenderer } from './stage-renderer';

// The entry point of the page's bundle.

const MOST_PATIENCE_MS = 100;
const MOST_UNCOLLECTED_BYTES = 48 * 2 ** 20;
/** Even a tiny frame leaves requests and GL objects behind. */
const LEAST_FRAME_BYTES = 2 ** 20;

/** Whether a context multisamples is fixed when it is made, so there is one of each. */
const devices = new Map<boolean, Device>();
const stages = new Map<number, StageRenderer>();
const spool = new SpoolWriter();
const spares: ArrayBuffer[] = [];

/** Reads the frame that is on the canvas, if one still is. What it returns hands the pixels on, and must run before the next read. */
let readPending: (() => () => void) | undefined;

let uncollected = 0;

globalThis.vuePage = {
  driver: () => deviceFor(true).driver,

  async markSpool(mark) {
    await spool.write({ bytes: new TextEncoder().encode(mark), at: 0 });
  },

  async load(url) {
    const { id, stage } = unpack(await download(url)) as LoadRequest;
    stages.set(id, new StageRenderer(deviceFor(stage.picture.samples > 1), stage));
  },

  unload(id) {
    stages.get(id)?.free();
    stages.delete(id);
  },

  async draw(url, json) {
    const sent = json ?? (await download(url));
    const times: PageTimes = { prepare: 0, shadows: 0, draw: 0, readBack: 0, transport: 0 };
    let mark = performance.now();
    const request = (typeof sent === 'string' ? JSON.parse(sent) : unpack(sent)) as DrawRequest;
    const stage = stages.get(request.stage);
    if (!stage) throw new Error('the stage is not loaded');
    const lap: Lap = (step) => {
      if (request.profile) stage.wait();
      times[step] = performance.now() - mark;
      mark += times[step];
    };
    const frame = stage.plan(request);
    lap('prepare');
    const rows = await drawInTurn(frame, lap, request.profile ? 0 : 2 * times.prepare);
    const { spoolAt: at } = request;
    const { bytes, written } =
      at === undefined ? { bytes: rows, written: false } : await spool.write({ bytes: rows, at });
    // As a Blob the pixels leave through shared memory, several times faster than as an array or on a WebSocket.
    if (!written) await fetch(url, { method: 'POST', body: new Blob([bytes]) });
    spares.push(bytes.buffer);
    lap('transport');
    // A Blob's bytes are held outside the page, so its collector sees no reason to run, and gigabytes pile up.
    uncollected += Math.max(written ? 0 : bytes.byteLength, LEAST_FRAME_BYTES);
    if (uncollected > MOST_UNCOLLECTED_BYTES) {
      uncollected = 0;
      globalThis.gc?.();
    }
    return { times, spooled: written ? bytes.byteLength : undefined };
  },
};

try {
  deviceFor(true).warmUp();
} catch {
  // Node asks for the driver first, and gets the same error then.
}

/**
 * Draws a frame once the one before is read. Reading blocks the page, so it is put off until the next frame has been
 * planned, which then happens while the driver draws this one; but only for `patience` milliseconds, as none may come.
 */
function drawInTurn(frame: PlannedFrame, lap: Lap, patience: number): Promise<Int32Array<ArrayBuffer>> {
  const deliverLast = readPending?.();
  try {
    frame.draw(lap);
  } finally {
    deliverLast?.();
  }
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => readPending?.()(), Math.min(patience, MOST_PATIENCE_MS));
    readPending = () => {
      clearTimeout(timer);
      readPending = undefined;
      try {
        const pixels = frame.read();
        lap('readBack');
        return () => resolve(packRows(pixels, frame.width, spares.pop()));
      } catch (error) {
        return () => reject(error as Error);
      }
    };
  });
}

function deviceFor(multisample: boolean): Device {
  const device = devices.get(multisample) ?? new Device(multisample);
  devices.set(multisample, device);
  return device;
}

async function download(url: string): Promise<ArrayBuffer> {
  return (await fetch(url)).arrayBuffer();
}
