import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { loadJob, parse3ds, parseVue } from '.';
import { bakeFile } from './batch/bake-file';
import { FlicReader } from './formats/images/flic/read-flic';
import { Keyframes } from './scene/animation/keyframes';
import { invert, multiply } from './scene/math/vectors';
import { BIRD_FILM, BIRD_OPTIONS, BIRD_SCENE } from './testing/bird';
import { vue } from './testing/command';
import { drawFile, shareChanged } from './testing/drawing';
import { CORPUS, describeCorpus, scratch } from './testing/scratch';

const path = (name) => join(CORPUS, name);
const read = (name) => readFileSync(path(name));

describeCorpus('real files', () => {
  test('every script and scene gives a picture, but for the one that is cut off in a comment', async () => {
    const inputs = readdirSync(CORPUS, { recursive: true }).filter((name) => /\.(vue|3ds|prj|asc)$/i.test(name));
    const events = [];
    // The text twins go by themselves, as they share their stems with other inputs.
    for (const isText of [false, true]) {
      const names = inputs.filter((name) => /\.asc$/i.test(name) === isText);
      const { stdout } = await vue(
        ['render', ...names, '--frames', '0', '--size', '16x12', '--json', '--out', scratch()],
        { cwd: CORPUS },
      ).ended;
      events.push(
        ...stdout
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line)),
      );
    }
    const [errors, done] = ['error', 'done'].map((kind) => events.filter(({ event }) => event === kind));
    expect(errors).toMatchObject([
      { file: 'darkforces/EXP1.VUE', line: 2, message: expect.stringMatching(/never closed/) },
    ]);
    expect([done.length, inputs.length > 30]).toEqual([inputs.length - 1, true]);
  });

  test("a mod's droid is textured, and its five parts fill the view together", async () => {
    const list = path('darkforces/mods/twrdoom_modern.zip/SECBASE.O');
    const [{ pixels }] = await drawFile(list, { follow: 'R2BODY', frames: '200', size: '160x120', alpha: true });
    const count = (isKind) =>
      Array.from({ length: 160 * 120 }).filter((_, at) => isKind(...pixels.subarray(4 * at, 4 * at + 4))).length;
    expect(count((r, g, b, a) => a === 255 && r === g && g === b && r > 80)).toBeGreaterThan(1000);
    expect(count((r, g, b, a) => a === 255 && r < 30 && b > 80)).toBeGreaterThan(50);
  });

  test('MIKKO.VUE finds its project, whose own keyframes give the same pictures', async () => {
    const job = await loadJob(path('secondreality/MIKKO.VUE'));
    expect([basename(job.scene), job.frames.length, job.warnings.length]).toEqual(['PEILI.PRJ', 31, 2]);
    const [[scripted], [keyed]] = [
      await drawFile(job.input, { frames: '0' }),
      await drawFile(job.scene, { frames: '0' }),
    ];
    expect(new Set(scripted.pixels).size).toBeGreaterThan(50);
    expect(shareChanged(scripted, keyed, 2)).toBeLessThan(0.01);
  });

  test.each([
    'oldskool/BIRD.3DS',
    'oldskool/TOMB.3DS',
    'oldskool/PLANE.3DS',
    'jaguar/globe.3ds',
    'secondreality/CITY.3DS',
  ])('%s is plain to see with no options', async (name) => {
    const [{ pixels }] = await drawFile(path(name), { frames: '0' });
    const bright = Array.from({ length: 64 * 48 }, (_, at) => Math.max(...pixels.subarray(4 * at, 4 * at + 3)) > 60);
    expect(bright.filter(Boolean).length / bright.length).toBeGreaterThan(0.04);
  });

  test("the bird has the outlines and the pedestal of 3D Studio's own film", async () => {
    const film = new FlicReader(readFileSync(BIRD_FILM), 'film');
    const frames = await drawFile(BIRD_SCENE, { ...BIRD_OPTIONS, frames: '0,27,30,36,38' });
    const overlaps = frames.map(({ number, pixels }) => {
      const theirs = film.frameAt(number).pixels;
      let [both, either] = [0, 0];
      for (let at = 0; at < pixels.length; at += 4) {
        const shown = [pixels, theirs].filter((one) => Math.max(one[at], one[at + 1], one[at + 2]) > 16).length;
        [both, either] = [both + Number(shown === 2), either + Number(shown > 0)];
      }
      return both / either;
    });
    expect(Math.min(...overlaps)).toBeGreaterThan(0.94);

    const pedestal = ({ pixels }) => {
      const row = pixels.subarray(4 * (168 * 320 + 125), 4 * (168 * 320 + 195));
      return [0, 1, 2].map((channel) => row.reduce((sum, value, at) => sum + (at % 4 === channel ? value : 0), 0) / 70);
    };
    const [ours, theirs] = [pedestal(frames[0]), pedestal(film.frameAt(0))];
    // The film shows the colours as they were displayed. The linear ones would be half as bright, and far bluer.
    expect(Math.max(...ours.map((value, at) => Math.abs(value / theirs[at] - 1)))).toBeLessThan(0.25);
    expect(Math.abs(ours[2] / ours[0] - theirs[2] / theirs[0])).toBeLessThan(0.15);
  });

  test('the keyframes of U2A.PRJ give every pose that 3D Studio computed', () => {
    const scene = parse3ds(read('secondreality/U2A.PRJ'));
    const keyframes = new Keyframes(scene);
    const rows = read('secondreality/U2A.poses.tsv').toString().trim().split('\n').slice(1);
    let [turn, move] = [0, 0];
    for (const [frame, name, instance, ...recorded] of rows.map((row) => row.split('\t'))) {
      const { matrix } = keyframes.frameAt(Number(frame)).objects.filter((object) => object.name === name)[
        Number(instance.slice(-2))
      ];
      // Recorded as Release 2 writes it: from the editor's world, with no flip for a mirrored mesh.
      multiply(invert(scene.meshes.find((mesh) => mesh.name === name).matrix), matrix).forEach((value, at) => {
        if (at < 9) turn = Math.max(turn, Math.abs(value - recorded[at]));
        else move = Math.max(move, Math.abs(value - recorded[at]));
      });
    }
    expect(rows).toHaveLength(253);
    expect(turn).toBeLessThan(0.0005);
    expect(move).toBeLessThan(0.2);
  });

  test("the keyframes of an early scene give its script's poses, within the script's rounding", () => {
    const scene = parse3ds(read('invex/bird-1996/DOSMAN.3DS'));
    const keyframes = new Keyframes(scene);
    const gaps = parseVue(read('invex/bird-1996/DOSMAN.VUE')).frames.flatMap(({ number, objects }) => {
      const ours = keyframes.objectsAt(number);
      return objects.map(({ name, matrix }) => {
        const [mesh, posed] = [scene.meshes, ours].map((all) => all.find((one) => one.name === name));
        return Math.max(
          ...multiply(invert(mesh.matrix), posed.matrix).map((value, at) => Math.abs(value - matrix[at])),
        );
      });
    });
    expect([gaps.length, Math.max(...gaps) < 0.01]).toEqual([61 * 47, true]);
  });

  test.each([
    ['secondreality/U2A.PRJ', '150'],
    ['oldskool/WALK.3DS', '77'],
    ['j3de/05-torus-box.3ds', '40'],
  ])('%s looks the same baked', async (name, frames) => {
    const script = join(scratch(), 'baked.vue');
    await bakeFile(path(name), script, {});
    expect(
      shareChanged(
        (await drawFile(path(name), { frames }))[0],
        (await drawFile(script, { frames, scene: path(name) }))[0],
      ),
    ).toBe(0);
  });

  test.each([['brender/fork.3ds', 'brender/fork.asc']])('%s has the geometry of its text twin', (binary, text) => {
    const [[a], [b]] = [parse3ds(read(binary)).meshes, parse3ds(read(text)).meshes];
    expect([...a.vertices]).toEqual([...b.vertices].map((value) => expect.closeTo(value, 3)));
    expect([...a.faces].map((value, at) => (at % 4 === 3 ? value & 7 : value))).toEqual([...b.faces]);
  });

  test.each(['jaguar/radar.3ds', 'jaguar/globe.3ds', 'brender/fork.3ds', 'sponza/flight.vue'])(
    '%s loads with all its maps and no warning',
    async (name) => {
      expect((await loadJob(path(name))).warnings).toEqual([]);
    },
  );

  test.each([
    ['ARTOO1_F.VUE', [1385]],
    ['TIE1.VUE', [445]],
    ['SPEEDER.VUE', []],
    ['fs-tie1.vue', []],
  ])('%s has a frame for each transform line', (name, warned) => {
    const bytes = read(`darkforces/${name}`);
    const { frames, warnings } = parseVue(bytes);
    expect([frames.length, warnings.map(({ line }) => line)]).toEqual([
      bytes.toString().match(/^transform/gm).length,
      warned,
    ]);
  });
});
