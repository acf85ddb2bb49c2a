import { isAbsolute } from 'node:path';
import { Failure } from '../../renderer';
import { withClaim } from '../../renderer/output/claim';
import { groupBy } from '../../renderer/common/group-by';
import { type Folders, foldersOf, pathFrom, type ProjectFolders } from '../common/folders';
import { GoldenStore } from '../golden-store/golden-store';
import { Orphans } from '../golden-store/orphans';
import { listFrames } from '../results/causes';
import type { PartWriter } from '../results/part';
import { diagnosticLines, diagnosticsByScene } from '../results/diagnostics';
import { earliestFirst, isFailure, type Result } from '../results/result';
import { partsIn, runOf } from '../results/run';
import { loadScene } from '../scene-folders/scene-folder';
import { candidateOf } from './candidate';
import { type Choice, whyLeft } from './choice';
import { endPart, startPart } from './own-part';
import { finishRenames } from './prune';

export interface Outcome {
  /** The failures whose pictures became goldens, or would have in a dry run, with the paths of those. */
  taken: { result: Result; path: string }[];
  /** A sentence for each group of failures that the choice leaves. */
  left: string[];
  refused: string[];
  /** The warnings and notes of the scenes that were taken. */
  diagnostics: string[];
}

/** Makes the failing pictures of a run the goldens, without drawing. */
export class Approval {
  private readonly outcome: Outcome = { taken: [], left: [], refused: [], diagnostics: [] };
  private readonly folders: ProjectFolders;
  /** The results of renamed scenes, by the folders that they are in. */
  private readonly renamed: [ProjectFolders, Result[]][] = [];
  private part?: PartWriter;

  /** The folders that are not `given` are those that each scene's run used. */
  constructor(
    private readonly given: Partial<Folders>,
    private readonly choice: Choice,
  ) {
    this.folders = foldersOf(given);
  }

  /** Takes the scenes of these names, or all. `results` are by default those of the whole run. */
  async take(names: string[], results = this.resultsOfRun()): Promise<Outcome> {
    const { outcome, folders } = this;
    for (const name of new Set(names.length > 0 ? names : results.map(({ scene }) => scene).sort())) {
      const own = results.filter(({ scene }) => scene === name).sort(earliestFirst);
      if (own.length === 0) outcome.refused.push(`${name}: it was not in the last run; check it first`);
      if (own.some((result) => result.against && isFailure(result)))
        outcome.refused.push(
          `${name}: it fails against its reference, which no approval changes; mend the scene, or its "floors"`,
        );
      for (const group of bySuite(own, this.given))
        await this.takeScene(group).catch((error: unknown) => {
          if (!(error instanceof Failure)) throw error;
          outcome.refused.push(`${name}: ${error.message}`);
        });
    }
    for (const together of groupBy(this.renamed, ([own]) => JSON.stringify(own)))
      outcome.diagnostics.push(
        ...(await finishRenames(
          together[0][0],
          together.flatMap(([, own]) => own),
        )),
      );
    if (this.part) outcome.diagnostics.push(...endPart(this.part, folders));
    return outcome;
  }

  private resultsOfRun(): Result[] {
    const { results } = runOf(partsIn(this.folders.out));
    if (results.length > 0) return results;
    throw new Failure(`${this.folders.out} holds no run; run a check first, or give a downloaded one with --out`);
  }

  /** The chosen frames of a scene are taken all or not at all. */
  private async takeScene(results: Result[]): Promise<void> {
    const { outcome, choice } = this;
    const failures = this.chosenAmong(results.filter(isFailure));
    if (failures.length === 0) return;
    const [{ scene: name, suite, origin }] = failures;
    const folders = foldersOfRun(failures[0], this.given);
    const scene = suite === undefined ? undefined : await loadScene(folders.scenes, name, origin?.defaults);
    const goldens = new GoldenStore(folders.goldens, name);
    const candidates = failures.map((result) => candidateOf(result, results, scene, folders));
    const taken = candidates.map(({ result, label }) => ({ result, path: goldens.pathOf(label) }));
    if (!choice.dryRun) {
      const part = (this.part ??= startPart(this.folders, {}, 'foreign'));
      await withClaim(
        taken.map(({ path }) => path),
        async () => {
          if (scene) new Orphans(folders).finishMoveTo(goldens);
          const written = candidates.map(({ result, label, picture, origin: drawn }) => {
            outcome.diagnostics.push(...[goldens.write(label, picture, drawn) ?? []].flat());
            const status = result.status === 'missing' ? 'added' : 'updated';
            return part.addFrom(folders.out, { ...result, status, message: result.message.split('\n')[0] });
          });
          const passes = results.filter((result) => !isFailure(result) && result.origin?.inputs === scene?.job.hash);
          copyFormerGoldens(passes, goldens, folders);
          this.renamed.push([folders, [...written, ...passes]]);
        },
      );
    }
    outcome.taken.push(...taken);
    outcome.diagnostics.push(...diagnosticsByScene(failures).flatMap(diagnosticLines));
  }

  private chosenAmong(failures: Result[]): Result[] {
    const reasons = new Map(failures.map((result) => [result, whyLeft(result, this.choice, this.folders.out)]));
    for (const alike of groupBy(
      failures.filter((result) => reasons.get(result)),
      (result) => reasons.get(result),
    )) {
      const frames = alike[0].frame === undefined ? '' : `, ${listFrames(alike)}`;
      this.outcome.left.push(`${alike[0].scene}${frames}: ${reasons.get(alike[0])}`);
    }
    return failures.filter((result) => !reasons.get(result));
  }
}

/** Where the reference backend has failed too, another driver's results are left for the next check. */
function bySuite(results: Result[], { scenes }: Partial<Folders>): Result[][] {
  const named = results.filter(({ suite }) => scenes !== undefined && suite === pathFrom('.', scenes));
  const ofGoldens = (named.length > 0 ? named : results).filter(({ against }) => !against);
  return groupBy(ofGoldens, ({ suite, goldens }) => JSON.stringify([suite, goldens])).map((group) => {
    const onReference = group.filter(({ backend = 'reference', origin }) => (origin?.kind ?? backend) === 'reference');
    return onReference.some(isFailure) ? onReference : group;
  });
}

function foldersOfRun({ suite, goldens }: Result, given: Partial<Folders>): ProjectFolders {
  const folders = foldersOf({ scenes: given.scenes ?? suite, goldens: given.goldens ?? goldens, out: given.out });
  // A run may be a download, and must not choose where files are written.
  if (given.goldens === undefined && (/^\.\.(\/|$)/.test(folders.goldens) || isAbsolute(folders.goldens)))
    throw new Failure(`its run used goldens outside this folder; confirm that with --goldens ${folders.goldens}`);
  return folders;
}

/** The frames of a renamed scene that passed keep their old pictures, under the new name. */
function copyFormerGoldens(passes: Result[], goldens: GoldenStore, folders: Folders): void {
  for (const { former, frame = '' } of passes) {
    const from = former === undefined ? undefined : new GoldenStore(folders.goldens, former);
    if (from?.has(frame) && !goldens.has(frame)) goldens.copyFrom(from, frame);
  }
}
