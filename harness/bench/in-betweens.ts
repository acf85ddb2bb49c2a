import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { loadJob, openRenderer, type Renderer, type Script } from '../../renderer';
import { write3ds } from '../../renderer/formats/3ds/write/write-3ds';
import type { Image } from '../../renderer/formats/values';
import { writeVue } from '../../renderer/formats/vue/write-vue';
import { loadJob as loadWhole } from '../../renderer/input/job';
import { objectBlending } from '../../renderer/scene/animation/blendings';
import type { Moment } from '../../renderer/scene/moments';
import { isScenery } from '../../renderer/scene/preview/preview';
import { viewBlending } from '../../renderer/scene/views/view-blending';
import { score } from '../compare/scores';
import { printTable, WORK } from './measure';

const [WIDTH, HEIGHT] = [640, 480];
/** So many frames are drawn, from the middle of each animation on. */
const STRETCH = 13;

/** Drops every second frame of each script, puts them back in three ways, and scores those against the true frames. */
export async function inBetweens(scripts: string[]): Promise<void> {
  const renderer = await openRenderer();
  const rows: Record<string, string>[] = [];
  for (const script of scripts) rows.push(await rowFor(script, renderer));
  await renderer.close();
  printTable('PSNR of frames that were dropped and put back, over black', rows);
}

async function rowFor(file: string, renderer: Renderer): Promise<Record<string, string>> {
  const job = await loadWhole(file, {});
  const { animation, pictures, bound } = job.animated;
  const { version } = animation;
  const scene = job.scene ?? join(WORK, 'stand-ins.3ds');
  if (!job.scene) writeFileSync(scene, write3ds(job.animated.scene));
  const moments = animation.ids.map((_, number): Moment => {
    const moment = pictures.momentOf(number);
    return { ...moment, number, objects: moment.objects.filter(({ name }) => !isScenery(name)) };
  });
  const first = 2 * Math.max(Math.min(Math.floor(moments.length / 4), Math.floor((moments.length - STRETCH) / 2)), 0);
  const last = Math.min(first + STRETCH, moments.length) - 1;
  const draw = async (frames: Script['frames'], interpolate?: number): Promise<Uint8Array[]> => {
    writeFileSync(join(WORK, 'frames.vue'), writeVue({ version, frames }));
    const options = { scene, interpolate, background: '#000000', frames: `${first}-${last}` };
    const drawn: Uint8Array[] = [];
    for await (const { pixels } of renderer.render(await loadJob(join(WORK, 'frames.vue'), options)))
      drawn.push(pixels);
    return drawn;
  };

  const [objects, views] = [objectBlending((name) => bound.bindings.targetFor(name), version), viewBlending(version)];
  const halfway = (from: Moment, to = from): Moment => ({
    ...from,
    number: from.number + 1,
    view: views.curveOf({ from: from.view, to: to.view })(0.5),
    objects: from.objects.map((one) =>
      objects.curveOf({ from: one, to: to.objects.find(({ name }) => name === one.name) ?? one })(0.5),
    ),
  });
  const truth = await draw(moments);
  const ways = {
    '--interpolate 2': await draw(moments.filter(isEven), 2),
    'Plain blend': await draw(moments.map((one, at) => (at % 2 ? halfway(moments[at - 1], moments.at(at + 1)) : one))),
    minterpolate: byFfmpeg(truth.filter(isEven)),
  };
  const psnrOf = (frames: Uint8Array[]): string => {
    const dropped = frames.slice(0, truth.length - 1).flatMap((pixels, at) => (at % 2 ? [[pixels, truth[at]]] : []));
    const [ours, theirs] = [0, 1].map((side) => stackOf(dropped.map((pair) => pair[side])));
    const { psnr } = score(ours, theirs);
    return psnr === null ? 'exact' : `${psnr.toFixed(1)} dB`;
  };
  return {
    Script: `${basename(file)}, ${first}-${last}`,
    ...Object.fromEntries(Object.entries(ways).map(([way, frames]) => [way, psnrOf(frames)])),
  };
}

function byFfmpeg(frames: Uint8Array[]): Uint8Array[] {
  const raw = ['-f', 'rawvideo', '-pix_fmt', 'rgba'];
  const size = 4 * WIDTH * HEIGHT;
  // The filter looks two frames ahead, so the last is given three times.
  const input = Buffer.concat([...frames, ...frames.slice(-1), ...frames.slice(-1)]);
  const args = ['-v', 'error', ...raw, '-s', `${WIDTH}x${HEIGHT}`, '-r', '15', '-i', '-', '-vf', 'minterpolate=fps=30'];
  const bytes = execFileSync('ffmpeg', [...args, ...raw, '-'], { input, maxBuffer: Infinity });
  return Array.from({ length: bytes.length / size }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}

/** Frames one below the other, as one picture. */
function stackOf(frames: Uint8Array[]): Image {
  return { width: WIDTH, height: HEIGHT * frames.length, pixels: Buffer.concat(frames) };
}

function isEven(_: unknown, at: number): boolean {
  return at % 2 === 0;
}
