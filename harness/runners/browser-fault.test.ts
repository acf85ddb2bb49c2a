import { expect, test } from '@jest/globals';
import { descendantsOf } from '../../renderer/testing/command';
import { foldersOf } from '../common/folders';
import { Project } from '../testing/project';
import { ask } from './ask-thread';

(process.platform === 'linux' ? test : test.skip)(
  'one browser serves all scenes, and a GL fault fails the test that meets it',
  async () => {
    const project = new Project().scene('a').scene('b').scene('c').scene('d');
    const folders = foldersOf({
      scenes: project.path('scenes'),
      goldens: project.path('goldens'),
      out: project.path('out'),
    });
    const id = project.folder;
    await ask('plan', { id, folders, browser: { backend: 'reference' }, names: [...'abcd'], file: 'a.test.js' });
    const check = (scene) => ask('check', { id, check: { scene, frame: '0000' }, writing: 'all' });
    const drivers = () => descendantsOf(process.pid).filter(({ command }) => command.includes('type=gpu-process'));
    try {
      await check('a');
      const first = drivers();
      expect([(await check('b')).status, drivers(), first.length]).toEqual(['added', first, 1]);
      process.kill(first[0].pid, 'SIGKILL');
      expect(await check('c')).toMatchObject({
        status: 'error',
        message: expect.stringMatching(/the browser failed while drawing/),
      });
      expect((await check('d')).status).toBe('added');
    } finally {
      await ask('end', { id });
    }
  },
);
