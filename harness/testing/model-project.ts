import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Frame, Job, Renderer } from '../../renderer';
import { scratch } from '../../renderer/testing/scratch';
import { key, node, omni, serve, track } from '../../scenes/kit';
import { box } from '../../scenes/shapes';
import { foldersOf } from '../common/folders';
import { decodePng, type Picture } from '../common/png';

export const LABELS = ['0000', '0001', '0002'];
export const FLAKY_PICTURE = 9999;

export interface ModelScene {
  /** Its name comes last, after those that it has had. */
  names: string[];
  /** A lone .3DS changes whole with every edit, so nothing shows that it was renamed. */
  hasScript: boolean;
  /** Copies keep this, and so share their .3DS if they have a script. */
  family: number;
  /** What each frame looks like. No value comes twice, except by copying. */
  looks: number[];
  /** It changes with every edit, also with one that cannot be seen. */
  revision: number;
  isBroken: boolean;
  /** By label: the picture that the user last accepted. */
  accepted: Map<string, { picture: number }>;
}

/** A user's project on the disk, and what is true of it. It must be the working folder. A picture is a number. */
export class ModelProject {
  readonly root = scratch();
  readonly folders = foldersOf({});
  readonly scenes: ModelScene[] = [];
  /** How many frames the defaults of the test file choose. */
  frameCount = 2;
  /** A new browser draws every picture differently. */
  browser = 0;
  /** The next frame comes out wrong, once. */
  isFlaky = false;
  private counter = 0;

  /** It stands in for the browser. */
  readonly renderer: () => Renderer = () => {
    const environment = {
      kind: 'reference',
      browser: `browser ${this.browser}`,
      driver: 'none',
    } as Frame['environment'];
    const draw = (job: Job, label: string): Frame => {
      const picture = this.isFlaky ? FLAKY_PICTURE : this.pictureOf(this.named(basename(dirname(job.input))), label);
      this.isFlaky = false;
      return {
        number: Number(label),
        label,
        ...asPixels(picture),
        environment,
        inputs: job.hash,
        warnings: [],
        notes: [],
      };
    };
    return {
      environment,
      close: async () => undefined,
      async *render(job) {
        for (const { label } of job.frames) yield draw(job, label);
      },
    } as Renderer;
  };

  get defaults(): { size: string; frames: string } {
    return { size: '4x1', frames: `0-${this.frameCount - 1}` };
  }

  get labels(): string[] {
    return LABELS.slice(0, this.frameCount);
  }

  named(name: string): ModelScene {
    return this.scenes.find(({ names }) => names.at(-1) === name) as ModelScene;
  }

  pictureOf({ looks }: ModelScene, label: string): number {
    return 100 * looks[Number(label)] + this.browser;
  }

  goldenOf(name: string | undefined, label: string): number | undefined {
    const path = join(this.folders.goldens, name ?? '', `${label}.png`);
    const picture = existsSync(path) ? (decodePng(readFileSync(path)) as Picture) : undefined;
    return picture && [0, 1, 2].reduce((sum, at) => 32 * sum + picture.pixels[at] / 8, 0);
  }

  setDefaults(frameCount: number): void {
    this.frameCount = frameCount;
    writeFileSync(join(this.root, 'a.test.js'), JSON.stringify(this.defaults));
  }

  add(hasScript: boolean, original?: ModelScene): void {
    const fresh = { hasScript, family: this.next(), looks: LABELS.map(() => this.next()), revision: this.next() };
    const scene = { ...fresh, ...original, names: [`s${this.next()}`], isBroken: false, accepted: new Map() };
    this.scenes.push(scene);
    this.write(scene);
  }

  /** Without a frame, no pixel changes. */
  edit(scene: ModelScene, frame?: number): void {
    scene.looks = scene.looks.map((look, at) => (at === frame ? this.next() : look));
    scene.revision = this.next();
    this.write(scene);
  }

  rename(scene: ModelScene): void {
    const before = this.folderOf(scene);
    scene.names = [...scene.names, `s${this.next()}`];
    renameSync(before, this.folderOf(scene));
  }

  breakOrMend(scene: ModelScene): void {
    scene.isBroken = !scene.isBroken;
    this.write(scene);
  }

  remove(scene: ModelScene): void {
    rmSync(this.folderOf(scene), { recursive: true });
    this.scenes.splice(this.scenes.indexOf(scene), 1);
  }

  private write(scene: ModelScene): void {
    const { hasScript, family, revision, isBroken } = scene;
    const position = track(key(0, [0, 0, 0]), key(2, [revision, 0, 0]));
    const motion = hasScript
      ? { frames: LABELS.map(() => ({ lights: [omni('key', [revision, -9, 9])] })) }
      : { frames: [], keyframer: { lastFrame: 2, nodes: [node('mesh', `box ${family}`, { position })] } };
    serve(this.folderOf(scene), 'scene', { meshes: [box(`box ${family}`, 2)], ...motion });
    writeFileSync(join(this.folderOf(scene), 'scene.json'), isBroken ? '{' : '{"view": "front 0 0 0 9"}');
  }

  private folderOf({ names }: ModelScene): string {
    return join(this.folders.scenes, names[names.length - 1]);
  }

  private next(): number {
    return ++this.counter;
  }
}

/** Any two numbers give pictures that are far beyond the tolerance. */
function asPixels(picture: number): Picture {
  const pixels = new Uint8Array(16).fill(255);
  pixels.set([picture >> 10, picture >> 5, picture].map((part) => 8 * (part & 31)));
  return { width: 4, height: 1, pixels };
}
