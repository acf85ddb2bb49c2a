import { expect, test } from '@jest/globals';
import { descendantsOf } from '../../renderer/testing/command';
import { foldersOf } from '../common/folders';
import { Project } from '../testing/project';
import { Helper } from './helper';

(process.platform === 'linux' ? test : test.skip)(
  'one browser serves all scenes, and a GL fault fails the test that meets it',
  async () => {
    const project = new Project().scene('a').scene('b').scene('c').scene('d');
    const folders = foldersOf({
      scenes: project.path('scenes'),
      goldens: project.path('goldens'),
      out: project.path('out'),
    });
    const helper = new Helper({ folders, browser: { backend: 'reference' } });
    const check = (name) => helper.check({ name, label: '0000', writing: 'all' });
    const drivers = () => descendantsOf(process.pid).filter(({ command }) => command.includes('type=gpu-process'));
    try {
      await check('a');
      const first = drivers();
      expect([(await check('b')).pass, drivers(), first.length]).toEqual([true, first, 1]);
      process.kill(first[0].pid, 'SIGKILL');
      expect(await check('c')).toMatchObject({
        pass: false,
        message: expect.stringMatching(/the browser failed while drawing/),
      });
      expect((await check('d')).pass).toBe(true);
    } finally {
      await helper.close();
    }
  },
);
