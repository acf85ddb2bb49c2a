import { join } from 'node:path';
import { Failure, type Frame } from '../../renderer';
import { type Film, openFilm } from '../../renderer/internal';
import { printable } from '../../renderer/common/printable';
import { missedFloors } from '../compare/floors';
import { pairFrames } from '../compare/pair-frames';
import { describeScores, score, type Scores } from '../compare/scores';
import { storedDiagnostics } from '../results/diagnostics';
import type { PartWriter } from '../results/part';
import type { Check, Result } from '../results/result';
import type { LoadedScene } from '../scene-folders/scene-folder';
import type { SceneSettings } from '../scene-folders/scene-settings';
import { fitted } from './comparison';

/** The pictures that another renderer made of a scene, and how near to them it must stay. */
export class Reference {
  private constructor(
    private readonly path: string,
    private readonly film: Film,
    /** The film's frame for each label. */
    private readonly partners: Map<string, number>,
    private readonly floors: SceneSettings['floors'],
  ) {}

  static async open(folder: string, { job, settings }: LoadedScene): Promise<Reference> {
    const path = join(folder, settings.reference ?? '');
    const film = await openFilm(path);
    if (!film)
      throw new Failure(
        `the reference ${path} is no picture, GIF, FLI or FLC; if it is a Git LFS pointer, run "git lfs pull"`,
      );
    const own = { numbers: job.frames.map(({ number }) => number), isNumbered: true, isSelected: true };
    const { pairs } = pairFrames(own, film, settings.frames);
    return new Reference(
      path,
      film,
      new Map(pairs.map(([ours, theirs]) => [job.frames[ours].label, theirs])),
      settings.floors,
    );
  }

  /** Scores a frame, and stores the result with both pictures. */
  async judge(frame: Frame, check: Check, part: PartWriter): Promise<Result> {
    const { path, film } = this;
    const index = this.partners.get(frame.label);
    if (index === undefined)
      throw new Failure(
        `the reference ${path} has no partner for frame ${frame.label}; choose those that it has with "frames"`,
      );
    const details: string[] = [];
    const expected = fitted(await film.frameAt(index), frame, (note) =>
      details.push(`the reference ${note}; set "size" to match`),
    );
    const scores = score(expected, frame);
    const misses = this.missesOf(scores);
    const lines = [
      `${check.scene}, frame ${frame.label} against frame ${film.numbers[index]} of ${path}: ${describeScores(scores)}`,
      ...misses,
      ...details,
    ];
    const result: Result = {
      format: 1,
      ...check,
      scores,
      ...storedDiagnostics({ ...frame, warnings: [...frame.warnings, ...film.warnings] }),
      status: misses.length > 0 ? 'failed' : 'passed',
      message: lines.map(printable).join('\n  '),
    };
    return part.add(result, { expected, actual: frame });
  }

  private missesOf(scores: Scores): string[] {
    const { floors = {} } = this;
    // Such a test could never fail.
    if (Object.keys(floors).length === 0)
      return [
        `scene.json gives no "floors" to hold these to; add some, such as {"ssim": ${Math.floor(100 * scores.ssim) / 100}}`,
      ];
    return missedFloors(scores, floors);
  }
}
