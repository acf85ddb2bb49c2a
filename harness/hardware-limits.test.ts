import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { Painter } from '../renderer/browser/painter';
import { loadJob } from '../renderer/input/job';
import { scratch } from '../renderer/testing/scratch';
import { grey, omni, serve } from '../scenes/kit';
import { box } from '../scenes/shapes';
import { decodePng } from './common/png';
import { gapsOf } from './compare/diff-pixels';
import { loadScene, sceneNames } from './scene-folders/scene-folder';

/** Runs in the page. It poses as Direct3D 11, and counts what each program uses. */
function lowerLimits() {
  const proto = WebGL2RenderingContext.prototype;
  const { getParameter, linkProgram } = proto;
  const UNMASKED_RENDERER = 0x9246;
  const limits = {
    [proto.MAX_TEXTURE_IMAGE_UNITS]: 16,
    [UNMASKED_RENDERER]: 'ANGLE (Direct3D11)',
  };
  proto.getParameter = function (name) {
    return limits[name] ?? getParameter.call(this, name);
  };
  globalThis.most = { samplers: 0, varyings: 0 };
  globalThis.links = 0;
  proto.linkProgram = function (program) {
    linkProgram.call(this, program);
    globalThis.links++;
    const uniforms = Array.from({ length: this.getProgramParameter(program, this.ACTIVE_UNIFORMS) }, (_, at) =>
      this.getActiveUniform(program, at),
    );
    const samplers = uniforms.reduce(
      (sum, { type, size }) => sum + ([this.SAMPLER_2D, this.SAMPLER_CUBE].includes(type) ? size : 0),
      0,
    );
    const source = this.getShaderSource(this.getAttachedShaders(program)[0]);
    const varyings = Number(/^#define CARRIED (\d+)/m.exec(source)?.[1] ?? 0);
    globalThis.most = {
      samplers: Math.max(globalThis.most.samplers, samplers),
      varyings: Math.max(globalThis.most.varyings, varyings),
    };
  };
}

let [painter, page] = [];
beforeEach(async () => {
  painter = await Painter.open({ backend: 'reference' });
  [page] = await painter.pages[0].page.launched.browser.pages();
  await page.evaluateOnNewDocument(lowerLimits);
  await page.reload();
  painter.environment.kind = 'hardware';
});
afterEach(() => painter.close());

async function paintAll(input, settings, onFrame = () => undefined) {
  const { staging, selection } = await loadJob(input, settings);
  const { stage, shotAt } = staging();
  for (const { index, label } of selection)
    onFrame(label, (await painter.paint(stage, shotAt(index), false, new AbortController().signal)).pixels);
  painter.forget(stage);
}

test('a script that adds a light in each frame links few programs', async () => {
  const lights = Array.from({ length: 12 }, (_, at) => omni(`light ${at}`, [at, -9, 9], grey(0.1)));
  const frames = lights.map((_, at) => ({ lights: lights.slice(0, at + 1) }));
  await paintAll(serve(scratch(), 'more', { meshes: [box('a', 2)], lights, frames }), { size: '32x24' });
  expect(await page.evaluate(() => globalThis.links)).toBe(3);
});

test('every golden is drawn the way of a GPU, within 16 textures and with plain uniforms, and still matches', async () => {
  const wrong = [];
  for (const name of sceneNames('scenes')) {
    const { job, settings } = await loadScene('scenes', name, {});
    await paintAll(job.input, settings, (label, pixels) => {
      const gaps = gapsOf({ pixels }, decodePng(readFileSync(`goldens/${name}/${label}.png`)));
      if (gaps.filter((gap) => gap > 2).length > gaps.length / 1000) wrong.push(`${name} ${label}`);
    });
  }
  const { samplers, varyings } = await page.evaluate(() => globalThis.most);
  expect(wrong).toEqual([]);
  // Near the limit, so the scenes do go that far.
  expect([14, 15]).toContain(samplers);
  expect(varyings).toBe(0);
});
