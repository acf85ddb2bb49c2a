import { cook } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { encodePng, loadJob, openRenderer, parse3ds } from '../../renderer';
import { memoryOfTree, printTable } from './measure';
import type { Driver } from './run-peer';

const [JOBS, AT_ONCE] = [1000, 4];

/** The memory of a server that draws a thousand edited scenes in one renderer, a few at a time. */
export async function serverMemory({ backend }: Driver): Promise<void> {
  const { 'a.vue': script, 'a.3ds': bytes, ...files } = Object.fromEntries(cook('a', RECIPES['every-map']));
  const renderer = await openRenderer({ backend: backend as 'auto' });
  const answer = async (): Promise<void> => {
    const scene = parse3ds(bytes);
    scene.ambient = [Math.random(), 0.2, 0.2];
    for await (const frame of renderer.render(await loadJob({ script, scene, files }, { size: '320x240' })))
      await encodePng(frame);
  };
  const row: Record<string, string> = {};
  for (let done = AT_ONCE; done <= JOBS; done += AT_ONCE) {
    await Promise.all(Array.from({ length: AT_ONCE }, answer));
    if (done % (JOBS / 5) === 0) row[`After ${done} jobs`] = `${memoryOfTree(process.pid).toFixed(0)} MB`;
  }
  await renderer.close();
  printTable('A renderer that stays open, with its browser', [row]);
}
