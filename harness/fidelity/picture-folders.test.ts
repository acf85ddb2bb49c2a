import { expect, test } from '@jest/globals';
import { encodeTga } from '../../renderer/formats/images/tga';
import { encodePng } from '../common/png';
import { Project } from '../testing/project';

const grey = (level) => ({
  width: 16,
  height: 16,
  pixels: new Uint8Array(1024).map((_, at) => (at % 4 === 3 ? 255 : level)),
});

test('two folders are compared by name, and floors set the exit status', async () => {
  const project = new Project()
    .write('a/x/one.png', encodePng(grey(100)))
    .write('b/x/ONE.TGA', encodeTga(grey(100), false))
    .write('a/two.png', encodePng(grey(100)))
    .write('b/two.png', encodePng(grey(110)));
  const compare = (...args) => project.goldens('compare', 'a', 'b', ...args);
  expect(await compare()).toMatchObject({ status: 0, stdout: expect.stringMatching(/^x.one.png: PSNR infinite/m) });
  expect((await compare('--floors', 'psnr=28,colourDifference=10')).status).toBe(0);
  expect(await compare('--floors', 'psnr=29')).toMatchObject({
    status: 1,
    stderr: 'error: two.png: psnr is below its floor of 29\n',
  });
  expect((await compare('--floors', 'ssim=2')).status).toBe(2);
  project.write('a/three.png', encodePng(grey(1)));
  expect(await compare('--floors', 'psnr=28')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no partner: a.three.png/),
  });
});

test('folders that share no name are paired by number', async () => {
  const project = new Project();
  for (const n of [9, 10])
    project.write(`a/walk_000${n}.png`, encodePng(grey(n))).write(`b/F${n}.png`, encodePng(grey(n)));
  const { frames } = JSON.parse((await project.goldens('compare', 'a', 'b', '--json')).stdout);
  expect(frames.map(({ files, psnr }) => [files[1], psnr])).toEqual([
    ['F9.png', null],
    ['F10.png', null],
  ]);
});
