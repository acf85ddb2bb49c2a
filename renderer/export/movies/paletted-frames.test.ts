import { expect, test } from '@jest/globals';
import { picture } from '../../../scenes/patterns';
import { frameEncoderFor } from './paletted-frames';

test('the threads of a long movie give the bytes that a short one gets without them', async () => {
  const image = picture(64, 48, (u, v) => [u, v, u * v]);
  const [short, long] = await Promise.all(
    [1, 10_000].map(async (frames) => {
      const { gifFrame, flcFrame, close } = frameEncoderFor({ ...image, frames });
      const encoded = await Promise.all([gifFrame(image, false, 3, true), flcFrame(image)]).finally(close);
      return encoded.map((bytes) => [...bytes]);
    }),
  );
  expect([long, long[0].length > 1000]).toEqual([short, true]);
});
