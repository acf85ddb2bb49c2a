import type { Writable } from 'node:stream';
import type { Image } from '../../formats/values';
import type { LoadedJob } from '../../input/job';
import type { FrameSink } from '../frame-sink';

/** The shares of red, green and blue in the brightness of BT.709. */
const [RED, GREEN, BLUE] = [0.2126, 0.7152, 0.0722];
const MARK = Buffer.from('FRAME\n');

/** Writes frames as YUV4MPEG2, which video encoders read from a pipe: 4:2:0 in the limited range of BT.709. */
export function y4mSink(stream: Writable, { width, height, settings }: LoadedJob, fps: number): FrameSink {
  const header = `YUV4MPEG2 W${width} H${height} F${ratioOf(fps)} Ip A${ratioOf(settings.pixelAspect)} C420jpeg XCOLORRANGE=LIMITED\n`;
  let isFirst = true;
  return {
    async add({ image }) {
      if (isFirst) stream.write(header);
      isFirst = false;
      await new Promise((written) => stream.write(frameOf(image), written));
    },
  };
}

/** The nearest fraction with small numbers, such as 30000:1001 for 29.97002997. */
function ratioOf(value: number): string {
  let below = 1;
  while (below < 10_000 && Math.abs(value * below - Math.round(value * below)) > 1e-6) below++;
  return `${Math.round(value * below)}:${below}`;
}

function frameOf({ width, height, pixels }: Image): Uint8Array {
  const [across, down] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const frame = new Uint8Array(MARK.length + width * height + 2 * across * down);
  frame.set(MARK);
  const planes = frame.subarray(MARK.length);
  for (let at = 0; at < width * height; at++)
    planes[at] = 16.5 + (219 / 255) * (RED * pixels[4 * at] + GREEN * pixels[4 * at + 1] + BLUE * pixels[4 * at + 2]);
  for (let y = 0, to = width * height; y < down; y++) {
    const [upper, lower] = [2 * y * width, Math.min(2 * y + 1, height - 1) * width];
    for (let x = 0; x < across; x++, to++) {
      const right = Math.min(2 * x + 1, width - 1);
      const a = 4 * (upper + 2 * x),
        b = 4 * (upper + right),
        c = 4 * (lower + 2 * x),
        d = 4 * (lower + right);
      const red = pixels[a] + pixels[b] + pixels[c] + pixels[d];
      const green = pixels[a + 1] + pixels[b + 1] + pixels[c + 1] + pixels[d + 1];
      const blue = pixels[a + 2] + pixels[b + 2] + pixels[c + 2] + pixels[d + 2];
      const brightness = RED * red + GREEN * green + BLUE * blue;
      planes[to] = 128.5 + ((112 / 1020) * (blue - brightness)) / (1 - BLUE);
      planes[to + across * down] = 128.5 + ((112 / 1020) * (red - brightness)) / (1 - RED);
    }
  }
  return frame;
}
