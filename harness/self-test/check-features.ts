import { Failure, type Frame, type Renderer } from '../../renderer';
import { readIfThere } from '../common/disk';
import { decodePng, encodePng } from '../common/png';
import { sampleFolders } from '../common/samples';
import { compare } from '../compare/diff-pixels';
import { describeTolerance, toleranceFor, type ToleranceSettings } from '../compare/tolerance';
import { GoldenStore } from '../golden-store/golden-store';
import { dataUrl } from '../report/html';
import type { ReportEntry } from '../report/report-data';
import { loadScene, sceneNames } from '../scene-folders/scene-folder';

export interface FeatureCheck {
  /** The name of the scene that shows the feature. */
  name: string;
  agrees: boolean;
  /** In its worst frame: the share of pixels beyond the tolerance, and the largest difference out of 255. */
  changed: number;
  largest: number;
  /** Why it could not be drawn. */
  error?: string;
  /** The frames that differ, for the report. */
  entries: ReportEntry[];
}

const CAPTIONS: ReportEntry['captions'] = ['reference', 'this driver'];

/** Holds each scene that comes with the package to its goldens. Nothing is written. */
export async function* checkFeatures(renderer: Renderer): AsyncGenerator<FeatureCheck> {
  const { scenes } = sampleFolders();
  for (const name of sceneNames(scenes)) {
    const check: FeatureCheck = { name, agrees: true, changed: 0, largest: 0, entries: [] };
    try {
      const { job, settings } = await loadScene(scenes, name, undefined);
      for await (const frame of renderer.render(job)) addFrame(check, frame, settings);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      check.error = error.message;
      check.entries.push({ scene: name, status: 'error', message: error.message, captions: CAPTIONS, pictures: {} });
    }
    yield { ...check, agrees: check.entries.length === 0 };
  }
}

function addFrame(check: FeatureCheck, frame: Frame, settings: ToleranceSettings): void {
  const path = new GoldenStore(sampleFolders().goldens, check.name).pathOf(frame.label);
  const png = readIfThere(path) ?? Buffer.alloc(0);
  const golden = decodePng(png);
  if (typeof golden === 'string') throw new Failure(`${path} is missing or damaged; install the package again`);
  const tolerance = toleranceFor(frame.environment.kind, settings);
  const { passes, ...difference } = compare(golden, frame, tolerance);
  check.changed = Math.max(check.changed, difference.changed / difference.total);
  check.largest = Math.max(check.largest, difference.largest);
  if (passes) return;
  check.entries.push({
    scene: check.name,
    frame: frame.label,
    status: 'failed',
    message: `${check.name}, frame ${frame.label}: ${difference.changed} of ${difference.total} pixels differ on ${frame.environment.driver}\n  tolerance ${describeTolerance(tolerance)}`,
    difference,
    captions: CAPTIONS,
    pictures: { expected: dataUrl(png), actual: dataUrl(encodePng(frame)) },
  });
}
