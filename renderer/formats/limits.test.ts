import { join } from 'node:path';
import { afterEach, expect, jest, test } from '@jest/globals';
import { cook, key, material, node, omni, serve, track } from '../../scenes/kit';
import { box, pose } from '../../scenes/shapes';
import { loadJob } from '../input/job';
import { linesFor, playTogether } from '../scene/preview/timeline';
import { gobOf } from '../testing/archives';
import { SAMPLE_FLIC, SAMPLE_IMAGES } from '../testing/sample-images';
import { scratch } from '../testing/scratch';
import { read3do } from './dark-forces/read-3do';
import { readGob } from './dark-forces/read-gob';
import { readObjectList } from './dark-forces/read-object-list';
import { decodeImage } from './images/decode-image';
import { readIfl } from './images/read-ifl';
import { LIMITS } from './limits';
import { parse3ds, parseVue } from './parse';
import { ProblemLog } from './problem';

afterEach(() => jest.restoreAllMocks());

const three = (make) => [0, 1, 2].map(make);
const MOVE = (name) => `transform ${name} 1 0 0 0 1 0 0 0 1 0 0 0\n`;
const ASC_LAMP = 'Named object: "l"\nPosition: X:1 Y:2 Z:3\nLight color: Red=1 Green=1 Blue=0\n';
const ONE = cook('s', { meshes: [box('a', 1)] }).get('s.3ds');
const scene = (recipe) => () => parse3ds(cook('s', { meshes: [box('a', 1)], ...recipe }).get('s.3ds'));
const job = (recipe) => () => loadJob(serve(scratch(), 's', { meshes: [box('a', 1)], ...recipe }), {});
const logged = (reader, text) => () => reader(Buffer.from(text), 'f', new ProblemLog());
const together = () =>
  playTogether(
    ['a', 'b'].map((name) => ({ name, rate: 10, ...linesFor(parseVue(MOVE('a').repeat(3)), 'a') })),
    'f',
  );
const copies = three(() => ({ name: 'a', matrix: pose() }));

test.each([
  ['fileBytes', 'a script', 11, () => parseVue('top 0 0 0 1')],
  ['fileBytes', 'a scene', ONE.length, () => parse3ds(ONE)],
  ['fileBytes', 'an .ASC', ASC_LAMP.length, () => parse3ds(Buffer.from(ASC_LAMP))],
  ['scriptFrames', 'frame lines', 3, () => parseVue('frame 1\nframe 2\nframe 3')],
  ['scriptFrames', 'a script without frame lines', 3, () => parseVue(MOVE('a').repeat(3))],
  ['scriptFrames', 'motions played together', 3, together],
  ['scriptCommands', 'a script', 3, () => parseVue(`frame 1\n${MOVE('a')}${MOVE('b')}`)],
  [
    'scriptCommands',
    'lights that stay',
    9,
    () => parseVue(three((at) => `${MOVE('a')}light l${at} 0 0 0 1 1 1\n`).join('')),
  ],
  ['scriptCommands', 'motions played together', 6, together],
  ['keyframerFrames', 'a keyframer', 3, scene({ keyframer: { lastFrame: 3, nodes: [] } })],
  [
    'keyframerFrames',
    'a track, at two keys a frame',
    3,
    scene({
      keyframer: { lastFrame: 1, nodes: [node('mesh', 'a', { scale: track(...Array(6).fill(key(0, [1, 1, 1]))) })] },
    }),
  ],
  ['triangles', 'a scene', 36, scene({ meshes: three((at) => box(`m${at}`, 1)) })],
  ['triangles', 'a frame', 36, job({ frames: [{ objects: [...copies, { name: 'gone', matrix: pose() }] }] })],
  ['lights', 'a scene', 3, scene({ lights: three((at) => omni(`l${at}`, [1, 1, 1])) })],
  ['lights', 'an .ASC', 3, () => parse3ds(Buffer.from(ASC_LAMP.repeat(3)))],
  ['objects', 'a scene', 4, scene({ materials: three((at) => material(`m${at}`, [1, 1, 1])) })],
  ['objects', 'a keyframer', 3, scene({ keyframer: { lastFrame: 1, nodes: three(() => node('mesh', 'a', {})) } })],
  ['objects', 'an .ASC', 3, () => parse3ds(Buffer.from(ASC_LAMP.repeat(3)))],
  [
    'objects',
    'a preview, which adds a grid and paths',
    7,
    () => loadJob(join(scratch({ 's.vue': `frame 0\n${three((at) => MOVE(`m${at}`)).join('')}` }), 's.vue'), {}),
  ],
  ['mapSide', 'a map', 2, () => decodeImage(SAMPLE_IMAGES.CEL, 'f')],
  ['filmPixels', 'a film', 72, () => decodeImage(SAMPLE_FLIC, 'f')],
  ['listedImages', 'a list', 3, () => readIfl(Buffer.from('A.TGA\nB.TGA\nC.TGA'), 'f')],
  ['archiveFiles', 'a GOB', 3, () => readGob(gobOf({ A: '', B: '', C: '' }), 'f')],
  ['modelRows', 'vertices', 3, logged(read3do, `VERTICES 3\n${'0: 0 0 0\n'.repeat(3)}`)],
  ['modelRows', 'polygons', 3, logged(read3do, `VERTICES 1\n0: 0 0 0\nTRIANGLES 3\n${'0: 0 0 0 1\n'.repeat(3)}`)],
  ['movingObjects', 'objects', 3, logged(readObjectList, 'CLASS: SPIRIT\nVUE: A.VUE\n'.repeat(3))],
  ['movingObjects', 'scripts', 3, logged(readObjectList, `CLASS: SPIRIT\n${'VUE_APPEND: A.VUE\n'.repeat(3)}`)],
])('%s lets %s reach the limit, and not pass it', async (name, _, needed, read) => {
  const readWithin = async (limit) => {
    jest.restoreAllMocks();
    jest.replaceProperty(LIMITS, name, limit);
    return read();
  };
  await expect(readWithin(needed - 1)).rejects.toThrow(/over the limit|sides must be/);
  await expect(readWithin(needed)).resolves.toBeDefined();
});
