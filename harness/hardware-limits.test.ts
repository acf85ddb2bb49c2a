import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Painter } from '../renderer/browser/painter';
import { loadJob } from '../renderer/input/job';
import { scratch } from '../renderer/testing/scratch';
import { material, serve, spot } from '../scenes/kit';
import { balls, RED } from '../scenes/studio';
import { decodePng } from './common/png';
import { gapsOf } from './compare/diff-pixels';
import { loadScene, sceneNames } from './scene-folders/scene-folder';

/** Runs in the page. It poses as Direct3D 11, and counts what each program uses. */
function lowerLimits() {
  const proto = WebGLRenderingContext.prototype;
  const { getParameter, linkProgram } = proto;
  const UNMASKED_RENDERER = 0x9246;
  const limits = {
    [proto.MAX_VARYING_VECTORS]: 30,
    [proto.MAX_TEXTURE_IMAGE_UNITS]: 16,
    [UNMASKED_RENDERER]: 'ANGLE (Direct3D11)',
  };
  proto.getParameter = function (name) {
    return limits[name] ?? getParameter.call(this, name);
  };
  globalThis.most = { samplers: 0, varyings: 0 };
  proto.linkProgram = function (program) {
    linkProgram.call(this, program);
    const uniforms = Array.from({ length: this.getProgramParameter(program, this.ACTIVE_UNIFORMS) }, (_, at) =>
      this.getActiveUniform(program, at),
    );
    const samplers = uniforms.reduce(
      (sum, { type, size }) => sum + ([this.SAMPLER_2D, this.SAMPLER_CUBE].includes(type) ? size : 0),
      0,
    );
    const source = this.getShaderSource(this.getAttachedShaders(program)[0]);
    const defined = (name) => new RegExp(`^#define ${name} (\\w+)`, 'm').exec(source)?.[1] ?? 0;
    const varyings = 2 + (defined('GOURAUD') ? 4 : 0) + Number(defined('MAPS')) + Number(defined('CARRIED'));
    globalThis.most = {
      samplers: Math.max(globalThis.most.samplers, samplers),
      varyings: Math.max(globalThis.most.varyings, varyings),
    };
  };
}

let [painter, page] = [];
beforeAll(async () => {
  painter = await Painter.open({ backend: 'reference' });
  [page] = await painter.pages[0].page.launched.browser.pages();
  await page.evaluateOnNewDocument(lowerLimits);
  await page.reload();
});
afterAll(() => painter.close());

test('every golden scene is drawn within 16 textures and 26 varyings, as on a GPU, and still matches', async () => {
  const wrong = [];
  for (const name of sceneNames('scenes')) {
    const { job, settings } = await loadScene('scenes', name, {});
    const {
      staging,
      selection: [frame],
    } = await loadJob(job.input, settings);
    const { stage, shotAt } = staging();
    const { pixels } = await painter.paint(stage, shotAt(frame.index), false, new AbortController().signal);
    painter.forget(stage);
    const gaps = gapsOf({ pixels }, decodePng(readFileSync(`goldens/${name}/${frame.label}.png`)));
    if (gaps.filter((gap) => gap > 2).length > gaps.length / 1000) wrong.push(name);
  }
  // No golden has as many varyings as Gouraud shading under many spots.
  const spots = Array.from({ length: 8 }, (_, at) => spot(`spot ${at}`, [at, -9, 9], [0, 0, 0]));
  const gouraud = balls([material('lit', RED, { shading: 'gouraud' })], { lights: spots });
  const { stage, shotAt } = (await loadJob(serve(scratch(), 'gouraud', gouraud), { size: '32x24' })).staging();
  await painter.paint(stage, shotAt(0), false, new AbortController().signal);
  const { samplers, varyings } = await page.evaluate(() => globalThis.most);
  expect(wrong).toEqual([]);
  // Near the limits, so the scenes do go that far.
  expect([15, 16]).toContain(samplers);
  expect([25, 26]).toContain(varyings);
});
