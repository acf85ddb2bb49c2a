import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import sharp from 'sharp';
import { MOD } from '../../scenes/dark-forces-recipes';
import { cook } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { decodeImage } from '../formats/images/decode-image';
import { FlicReader } from '../formats/images/flic/read-flic';
import { InputError } from '../formats/problem';
import { gobOf, zipOf } from '../testing/archives';
import { SAMPLE_FLIC, SAMPLE_IMAGES } from '../testing/sample-images';
import { scratch } from '../testing/scratch';
import { loadJob } from './job';

/** FUZZ=50 makes a run fifty times as long. */
const runs = (count) => ({ seed: 7, numRuns: count * Number(process.env.FUZZ ?? 1), endOnFailure: true });

/** The bytes with a few of them changed, most often near either end, and now and then cut short. */
function mutationsOf(original, alphabet = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff))) {
  const edit = fc.tuple(
    fc.noBias(
      fc.oneof(
        fc.nat(original.length - 1),
        fc.nat(Math.min(original.length - 1, 700)).map((back) => original.length - 1 - back),
        fc.nat(Math.min(original.length - 1, 40)),
      ),
    ),
    alphabet,
  );
  return fc
    .tuple(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.option(fc.nat(original.length), { freq: 2 }), fc.nat(3))
    .map(([edits, length, cut]) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of edits) bytes[at] = value;
      return bytes.subarray(0, cut === 0 ? (length ?? undefined) : undefined);
    });
}

/** Counts the outcomes, and fails on any error but our own. */
async function survives(mutations, count, use) {
  const outcomes = new Set();
  const attempt = (bytes) =>
    use(bytes).then(
      () => outcomes.add('result'),
      (error) => (error instanceof InputError ? outcomes.add('error') : Promise.reject(error)),
    );
  await fc.assert(
    fc.asyncProperty(mutations, async (bytes) => void (await attempt(bytes))),
    runs(count),
  );
  expect(outcomes).toEqual(new Set(['result', 'error']));
}

test.each([
  ['keyframes', '3ds'],
  ['light-projector', '3ds'],
  ['map-masks', '3ds'],
  ['reflection-mirror', '3ds'],
  ['morph', 'vue'],
  ['camera', 'vue'],
  ['motion-preview', 'vue'],
])('a damaged %s.%s gives shots of finite numbers, or our own error', async (name, extension) => {
  const files = cook(name, RECIPES[name]);
  const folder = scratch(Object.fromEntries(files));
  const damaged = `${name}.${extension}`;
  const alphabet = extension === 'vue' ? fc.constantFrom(...Buffer.from('0919e-.," \n/*#x\xe4', 'latin1')) : undefined;
  await survives(mutationsOf(files.get(damaged), alphabet), 40, async (bytes) => {
    writeFileSync(join(folder, damaged), bytes);
    const job = await loadJob(join(folder, damaged), {});
    expect(JSON.stringify(job.staging().shotAt(job.frames.length >> 1))).not.toContain('null');
  });
});

test('a damaged image gives a whole picture, or our own error', async () => {
  const blank = sharp({ create: { width: 9, height: 5, channels: 3, background: 'red' } });
  const common = await Promise.all(
    ['png', 'gif', 'jpeg', 'tiff'].map((format) => blank.clone().toFormat(format).toBuffer()),
  );
  await survives(
    fc.oneof(...[...Object.values(SAMPLE_IMAGES), ...common].map((bytes) => mutationsOf(bytes))),
    600,
    async (bytes) => {
      const { width, height, pixels } = await decodeImage(bytes, 'f');
      expect(pixels).toHaveLength(4 * width * height);
    },
  );
});

test('a damaged film gives whole frames as far as it is sound, or our own error', () =>
  survives(mutationsOf(SAMPLE_FLIC), 600, async (bytes) => {
    const flic = new FlicReader(bytes, 'f');
    expect(flic.frameAt(flic.survey().sound - 1).pixels).toHaveLength(4 * flic.width * flic.height);
  }));

test.each([
  ['CART.3DO', 'LEVEL.O', MOD['CART.3DO']],
  ['LEVEL.O', 'LEVEL.O', MOD['LEVEL.O']],
  ['GRILLE.BM', 'LEVEL.O', MOD['GRILLE.BM']],
  ['MOD.GOB', 'MOD.GOB/LEVEL.O', gobOf(MOD)],
  ['MOD.ZIP', 'MOD.ZIP/LEVEL.O', zipOf(MOD)],
])('a damaged %s of a mod gives shots of finite numbers, or our own error', async (damaged, input, original) => {
  const folder = scratch(MOD);
  const alphabet = typeof original === 'string' ? fc.constantFrom(...Buffer.from('0919e-.,": \n/*#x')) : undefined;
  await survives(mutationsOf(Buffer.from(original), alphabet), 60, async (bytes) => {
    writeFileSync(join(folder, damaged), bytes);
    // A broken texture is only a warning.
    const job = await loadJob(join(folder, input), { strict: damaged.endsWith('.BM') });
    expect(JSON.stringify(job.staging().shotAt(job.frames.length >> 1))).not.toContain('null');
  });
});
