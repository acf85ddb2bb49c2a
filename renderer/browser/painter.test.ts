import { expect, test } from '@jest/globals';
import { serve } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { loadJob } from '../input/job';
import { scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';
import { Painter } from './painter';

const { signal } = new AbortController();

async function paint(painter, input, size = '32x24') {
  const { stage, shotAt } = (await loadJob(input, { size })).staging();
  try {
    return (await painter.paint(stage, shotAt(0), false, signal)).pixels;
  } finally {
    painter.forget(stage);
  }
}

test('frees every buffer, texture and framebuffer of a stage that it forgets', async () => {
  const painter = await Painter.open({ backend: 'reference' });
  try {
    const { page } = painter.pages[0].page;
    await page.evaluate(() => {
      const [gl, alive] = [WebGL2RenderingContext.prototype, (globalThis.alive = new Set())];
      for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'Program']) {
        const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]];
        gl[`create${kind}`] = function () {
          const made = create.call(this);
          return (alive.add(made), made);
        };
        gl[`delete${kind}`] = function (made) {
          alive.delete(made);
          remove.call(this, made);
        };
      }
    });
    const names = Object.keys(RECIPES).filter((name) => /shadow|mirror|reflect|morph|wire|lights|projector/.test(name));
    const inputs = names.map((name) => serve(scratch(), name, RECIPES[name]));
    const counts = [];
    for (let round = 0; round < 2; round++) {
      for (const input of inputs) await paint(painter, input);
      await new Promise(setImmediate);
      counts.push(await page.evaluate(() => globalThis.alive.size));
    }
    expect(inputs.length).toBeGreaterThan(4);
    expect(counts[1]).toBe(counts[0]);
  } finally {
    await painter.close();
  }
});

test('a stage that kills the browser costs nothing to those that are drawn beside it', async () => {
  const painter = await Painter.open({ backend: 'reference' });
  try {
    const input = spinner(scratch(), 1);
    const wanted = await paint(painter, input);
    const { stage, shotAt } = (await loadJob(input, { size: '32x24' })).staging();
    // The page throws on a mesh that the stage lacks, and a page that has thrown counts as dead.
    const deadly = { ...shotAt(0), placements: [{ ...shotAt(0).placements[0], meshIndex: 99 }] };
    const results = await Promise.allSettled([
      painter.paint(stage, deadly, false, signal),
      paint(painter, input),
      paint(painter, input),
    ]);
    expect(results[0].reason.message).toContain('drawing failed 3 times');
    expect(results.slice(1).map(({ value }) => value)).toEqual([wanted, wanted]);
  } finally {
    await painter.close();
  }
});
