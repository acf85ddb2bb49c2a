import type { Spares } from '../../common/spares';
import type { Region } from '../../scene/draw-list';
import type { Target } from '../device/target';

/** A colour and alpha that a picture is most unlikely to end in. If it is still there after a read, nothing was read. */
const UNREAD = 0x01fb03f9;

/** Where the finished pixels of a frame are. */
export interface Finished {
  target: Target;
  region: Region;
}

/** Waits for the driver, and returns the pixels. */
export function readBack({ target, region }: Finished, spares: Spares): Uint8Array<ArrayBuffer> {
  const data = spares.take(4 * region.width * region.height);
  // When the driver dies during a read, the frame before stays in place and GL reports nothing until later.
  const last = new Uint32Array(data.buffer, data.length - 4, 1).fill(UNREAD);
  target.read(region, data);
  if (last[0] === UNREAD) throw new Error('the GL context was lost');
  return data;
}
