import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { encodePng, exportFrames, loadJob, openRenderer } from '..';
import { vue } from '../testing/command';
import { drawFile } from '../testing/drawing';
import { scratch, treeOf } from '../testing/scratch';
import { spinner } from '../testing/spinner';

const SMALL = { size: '64x48', backend: 'reference' };
const opening = openRenderer(SMALL);
afterAll(async () => (await opening).close());

test('an export has the files of render, records and all, and tells its progress', async () => {
  const [script, ours, theirs] = [spinner(scratch(), 3), scratch(), scratch()];
  await vue(['render', script, '--size', '64x48', '--backend', 'reference', '-o', '.', '-o', 'a.gif', '--fps', '9'], {
    cwd: theirs,
  }).ended;
  const progress = [];
  const options = {
    ...SMALL,
    out: [ours, join(ours, 'a.gif')],
    fps: 9,
    onProgress: ({ done, total }) => progress.push(`${done}/${total}`),
  };
  const { files, notes } = await exportFrames(script, options);
  expect(treeOf(ours)).toEqual(treeOf(theirs));
  expect([files.length, progress, notes[0]]).toEqual([
    4,
    ['0/3', '1/3', '2/3', '3/3'],
    expect.stringMatching(/^scene:/),
  ]);
  expect(await (await opening).exportFrames(script, { ...options, resume: true })).toMatchObject({
    frames: 3,
    kept: 3,
  });
});

test('an abort ends an export with its reason, and leaves an older movie and the renderer as they were', async () => {
  const [renderer, folder, stop] = [await opening, scratch({ 'a.gif': 'older' }), new AbortController()];
  const [script, out] = [spinner(scratch(), 60), join(folder, 'a.gif')];
  const onProgress = ({ done }) => done === 2 && stop.abort(new Error('enough'));
  await expect(renderer.exportFrames(script, { ...SMALL, out, signal: stop.signal, onProgress })).rejects.toThrow(
    'enough',
  );
  expect([readdirSync(folder), readFileSync(out, 'utf8')]).toEqual([['a.gif'], 'older']);
  await renderer.exportFrames(script, { ...SMALL, out, frames: [0, 1] });
  expect((await sharp(out).metadata()).pages).toBe(2);
});

test("an export keeps a user's files, and names what is wrong", async () => {
  const [renderer, folder] = [await opening, scratch()];
  const script = spinner(folder, 1);
  writeFileSync(join(folder, 'spin_0000.png'), 'mine');
  expect((await renderer.exportFrames(script, { ...SMALL, out: folder })).notes.at(-1)).toMatch(
    /kept as .*spin_0000.png.bak/,
  );
  await expect(renderer.exportFrames(script, SMALL)).rejects.toThrow('the option out is missing');
  await expect(renderer.exportFrames(join(folder, 'gone.vue'), { out: folder })).rejects.toMatchObject({
    name: 'InputError',
  });
});

test('exports and loops that overlap on one renderer each get their own pictures', async () => {
  const [renderer, folder] = [await opening, scratch()];
  const scripts = [0.3, 0.5, 0.7, 0.9].map((level) => spinner(scratch(), 4, level));
  const lastOf = async (script, at) => {
    if (at % 2 === 0) {
      const input = { script: readFileSync(script), scene: readFileSync(script.replace(/vue$/, '3ds')) };
      return readFileSync(
        (await renderer.exportFrames(input, { ...SMALL, out: join(folder, `${at}-#.png`) })).files[3],
      );
    }
    for await (const frame of renderer.render(await loadJob(script, SMALL)))
      if (frame.number === 3) return encodePng(frame);
  };
  const together = await Promise.all(scripts.map(lastOf));
  for (const [at, script] of scripts.entries())
    expect(together[at]).toEqual(await encodePng((await drawFile(script, { frames: 3 }))[0]));
});

test('encodePng keeps alpha, and refuses what is no frame', async () => {
  const [frame] = await drawFile(spinner(scratch(), 1), { alpha: true });
  expect(
    (
      await sharp(await encodePng(frame))
        .raw()
        .toBuffer()
    ).equals(frame.pixels),
  ).toBe(true);
  await expect(encodePng({ ...frame, width: 1 })).rejects.toThrow('encodePng takes a frame');
});
