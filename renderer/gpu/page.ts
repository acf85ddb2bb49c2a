import { Device } from './device';
import { type DrawRequest, type LoadRequest, type PageTimes, unpack } from './protocol';
import { StageRenderer } from './stage-renderer';

// The entry point of the page's bundle.

/** Whether a context multisamples is fixed when it is made, so there is one of each. */
const devices = new Map<boolean, Device>();
const stages = new Map<number, StageRenderer>();

globalThis.vuePage = {
  driver: () => deviceFor(true).driver,

  async load(url) {
    const { id, stage } = unpack(await download(url)) as LoadRequest;
    stages.set(id, new StageRenderer(deviceFor(stage.picture.samples > 1), stage));
  },

  unload(id) {
    stages.get(id)?.free();
    stages.delete(id);
  },

  async draw(url) {
    const packed = await download(url);
    const times: PageTimes = { prepare: 0, shadows: 0, draw: 0, readBack: 0, transport: 0 };
    let mark = performance.now();
    const request = unpack(packed) as DrawRequest;
    const stage = stages.get(request.stage);
    if (!stage) throw new Error('the stage is not loaded');
    const lap = (step: keyof PageTimes): void => {
      if (request.profile) stage.wait();
      times[step] = performance.now() - mark;
      mark += times[step];
    };
    // As a Blob the pixels leave through shared memory, several times faster than as an array or on a WebSocket.
    await fetch(url, { method: 'POST', body: new Blob([stage.draw(request, lap)]) });
    lap('transport');
    return times;
  },
};

function deviceFor(multisample: boolean): Device {
  const device = devices.get(multisample) ?? new Device(multisample);
  devices.set(multisample, device);
  return device;
}

async function download(url: string): Promise<ArrayBuffer> {
  return (await fetch(url)).arrayBuffer();
}
