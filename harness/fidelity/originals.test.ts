import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { CORPUS, describeCorpus } from '../../renderer/testing/scratch';
import { Project } from '../testing/project';

describeCorpus("3D Studio's own stills", () => {
  test.each([
    ['ball/DOSM2.3DS', '59', 'ball/KOULE.PNG', 'psnr=37,ssim=0.973'],
    ['bird/DOSMAN.3DS', '47', 'bird/PTAK.PNG', 'psnr=33.5,ssim=0.962'],
  ])('%s at frame %s is near %s: %s', async (scene, frame, still, floors) => {
    const sides = [scene, still].map((name) => join(CORPUS, 'invex', name));
    const flags = ['--frames', frame, '--skip-lost-maps', '--floors', floors, '--json'];
    const { status, stdout } = await new Project().goldens('compare', ...sides, ...flags);
    const { misses, frames } = JSON.parse(stdout);
    expect([status, misses, frames[0].skipped < 0.04]).toEqual([0, [], true]);
  });
});
