import { Spares } from '../common/spares';
import { sharedDevice } from '../gpu/device/shared-device';
import { StageRenderer } from '../gpu/stage-renderer';
import { FramePipeline, type FrameSteps } from './frame-pipeline';
import { PixelSender } from './pixel-sender';
import { type Drawn, type DrawRequest, type LoadRequest, type PageTimes, unpack } from './protocol';

// The entry point of the page's bundle.

const MOST_PATIENCE_MS = 100;

const stages = new Map<number, StageRenderer>();
const pipeline = new FramePipeline();
const pictures = new Spares();
const sender = new PixelSender();

globalThis.vuePage = {
  driver: () => sharedDevice().driver,

  markSpool: (mark) => sender.markSpool(mark),

  async load(url) {
    const { id, stage } = unpack(await download(url)) as LoadRequest;
    stages.set(id, new StageRenderer(sharedDevice(), stage));
  },

  unload(id) {
    stages.get(id)?.free();
    stages.delete(id);
  },

  async draw(url, json) {
    const sent = json ?? (await download(url));
    return pipeline.push(() => plan(url, sent));
  },
};

// The context is made while Node learns that the page has loaded.
try {
  sharedDevice();
} catch {
  // Node asks for the driver first, and gets the same error then.
}

function plan(url: string, sent: string | ArrayBuffer): FrameSteps<Drawn> {
  const times: PageTimes = { prepare: 0, shadows: 0, draw: 0, readBack: 0, transport: 0 };
  let mark = performance.now();
  const request = (typeof sent === 'string' ? JSON.parse(sent) : unpack(sent)) as DrawRequest;
  const stage = stages.get(request.stage);
  if (!stage) throw new Error('the stage is not loaded');
  const lap = (step: keyof PageTimes): void => {
    if (request.profile) stage.wait();
    const now = performance.now();
    times[step] += now - mark;
    mark = now;
  };
  const frame = stage.plan(request.shot, request.region);
  lap('prepare');
  return {
    draw: () => frame.draw(lap),
    read: () => {
      const pixels = frame.read(pictures);
      lap('readBack');
      return async () => {
        const spooled = await sender.send(pixels, request.region.width, url, request.spoolAt);
        pictures.give(pixels);
        lap('transport');
        return { times, spooled };
      };
    },
    patience: request.profile ? 0 : Math.min(2 * times.prepare, MOST_PATIENCE_MS),
  };
}

async function download(url: string): Promise<ArrayBuffer> {
  return (await fetch(url)).arrayBuffer();
}
