import { cook } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { encodePng, loadJob, openRenderer, parse3ds } from '../../renderer';
import { memoryOfTree, printTable } from './measure';
import type { Driver } from './run-peer';

const [JOBS, STRETCH, AT_ONCE] = [1000, 200, 4];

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
  for (let first = 0; first < JOBS; first += STRETCH) {
    // Memory rises and falls with the page's garbage, so single readings could show a trend that is not there.
    let peak = 0;
    for (let done = 0; done < STRETCH; done += AT_ONCE) {
      await Promise.all(Array.from({ length: AT_ONCE }, answer));
      peak = Math.max(peak, memoryOfTree(process.pid));
    }
    row[`Jobs ${first + 1} to ${first + STRETCH}`] = `${peak.toFixed(0)} MB`;
  }
  await renderer.close();
  printTable('Peak memory of a renderer that stays open, with its browser', [row]);
}
