import { join } from 'node:path';
import { Failure, type Frame } from '../../renderer';
import { detailsOf } from '../../renderer/internal';
import { printable } from '../../renderer/common/printable';
import { namesIn } from '../common/disk';
import { type ProjectFolders } from '../common/folders';
import { commandLine } from '../common/command-line';
import { Reference } from '../fidelity/reference';
import { GoldenStore } from '../golden-store/golden-store';
import type { Orphans } from '../golden-store/orphans';
import { otherOwner, suiteOf } from '../golden-store/ownership';
import type { PartWriter } from '../results/part';
import { DiagnosticLog, storedDiagnostics } from '../results/diagnostics';
import type { Check, Result } from '../results/result';
import { type LoadedScene, loadScene, ownSettings } from '../scene-folders/scene-folder';
import type { FrameDrawer } from './frame-drawer';
import { judge } from './judge';
import type { PassCache } from './pass-cache';
import type { PlannedScene } from './plan';
import type { Trial, Writing } from './trial';

/** What all the scenes of a suite's run share. */
interface Shared {
  folders: ProjectFolders;
  part: PartWriter;
  drawer: FrameDrawer;
  orphans: Orphans;
  cache?: PassCache;
  say: (line: string) => void;
}

/** Checks the frames of one loaded scene. */
export class SceneChecker {
  private readonly goldens: GoldenStore;
  private readonly diagnostics = new DiagnosticLog();
  private readonly isNew: boolean;
  private reference?: Promise<Reference>;
  /** The latest frame, which its check against the reference needs again. */
  private drawn?: Frame;

  static async open(planned: PlannedScene, shared: Shared): Promise<SceneChecker> {
    if (planned.error) throw planned.error;
    return new SceneChecker(planned, await loadScene(shared.folders.scenes, planned.scene, planned.defaults), shared);
  }

  private constructor(
    private readonly planned: PlannedScene,
    private readonly scene: LoadedScene,
    private readonly shared: Shared,
  ) {
    this.goldens = new GoldenStore(shared.folders.goldens, planned.scene);
    shared.orphans.finishMoveTo(this.goldens);
    this.isNew = !planned.frames.some((label) => this.goldens.has(label));
    [...this.diagnostics.news(planned.scene, scene.job, false), ...this.goldenWarnings().map(printable)].forEach(
      shared.say,
    );
  }

  get files(): readonly string[] {
    return detailsOf(this.scene.job).files;
  }

  async check(check: Check, writing: Writing): Promise<Result> {
    const { frame: label, against, scene: name } = check;
    const { folders, part, drawer, cache, say } = this.shared;
    const { job } = this.scene;
    if (label === undefined || String(job.frames.map((frame) => frame.label)) !== String(this.planned.frames))
      throw new Failure('the scene changed during the run; run it again');
    const trial = this.trialOf(check, label, writing);
    const entry = against || trial.former ? undefined : cache?.entryFor(job, trial, await drawer.environment());
    if (entry?.hasPassed) {
      const message = printable(`${name}, frame ${label}: passed before, and nothing has changed`);
      return part.add({ format: 1, ...check, status: 'passed', cached: true, message, ...storedDiagnostics(job) });
    }
    const frame = (this.drawn = against && this.drawn?.label === label ? this.drawn : await drawer.draw(job, label));
    const reference = against && (await (this.reference ??= Reference.open(join(folders.scenes, name), this.scene)));
    const result = await (reference ? reference.judge(frame, check, part) : judge(frame, trial, part));
    if (result.status === 'passed') entry?.remember();
    this.diagnostics.news(name, frame, result.status !== 'passed').forEach(say);
    const { former } = result;
    const move =
      former &&
      writing !== 'all' &&
      `the scene was renamed from ${former}; to move its goldens: ${commandLine('update', folders, [name])}`;
    const notes = [...(result.notes ?? []).filter((note) => !frame.notes.includes(note)), ...(move ? [move] : [])];
    this.diagnostics.news(name, { warnings: [], notes }).forEach(say);
    return result;
  }

  private trialOf(check: Check, label: string, writing: Writing): Trial {
    const { goldens, planned } = this;
    const { folders, orphans } = this.shared;
    const { job, settings } = this.scene;
    const lacksGolden = !goldens.has(label);
    return {
      ...settings,
      ...{ check, folders, goldens, writing, began: performance.now() },
      former: lacksGolden ? orphans.like(job).find(({ store }) => store.has(label))?.store : undefined,
      orphans: lacksGolden ? orphans.names(this.isNew ? undefined : label) : [],
      defaults: planned.defaults,
      settingsFile: () => ownSettings(join(folders.scenes, planned.scene)).file,
      provenance: detailsOf(job).provenance(),
      objectMap: async () => detailsOf(job).objectsIn(label),
    };
  }

  private goldenWarnings(): string[] {
    const { folders } = this.shared;
    const { name, folder } = this.goldens;
    const owners = this.goldens.origins().map((origin) => otherOwner(origin, name, folders.goldens, suiteOf(folders)));
    const owner = owners.find(Boolean);
    const foreign = namesIn(folder, 'files').find((file) => /\.(tga|gif|jpe?g|bmp|pcx|tiff?|fl[ic])$/i.test(file));
    return [
      ...(owner ? [`${name}: warning: ${owner} has the same name, and so the same goldens; rename one`] : []),
      ...(foreign && !this.planned.hasReference
        ? [
            `${join(folder, foreign)}: warning: it is no golden; to compare with it, name it as "reference" in scene.json`,
          ]
        : []),
    ];
  }
}
