import { basename } from 'node:path';
import { formatProblem, labelOf } from '../../renderer/internal';
import { encodePng } from '../../renderer';
import { printable, printableJson } from '../../renderer/common/printable';
import { countOf } from '../../renderer/common/count-of';
import type { Picture } from '../common/png';
import { type Floors, missedFloors } from '../compare/floors';
import { describeScores } from '../compare/scores';
import { type ComparedFrame, type CompareOptions, compareSides, type Comparison } from '../fidelity/comparison';
import { dataUrl, htmlOf } from '../report/html';
import type { ReportEntry } from '../report/report-data';
import { reportPath, writeReport } from '../report/report-files';
import { DiagnosticLog } from '../results/diagnostics';

export type CompareFlags = CompareOptions & { out: string; json?: boolean; floors?: Floors };

/** Past this the report keeps the pictures of the worst frames only, which also bounds the memory. */
const MOST_PICTURE_BYTES = 64 * 2 ** 20;

/** Returns whether the floors are met. Without any, they are. */
export async function compareCommand(a: string, b: string, flags: CompareFlags): Promise<boolean> {
  const pictures = new WorstPictures();
  const comparison = await compareSides([a, b], flags, (frame, ...pair) => pictures.offer(frame, pair));
  const { frames, warnings, notes } = comparison;
  const scene = `${basename(a)} against ${basename(b)}`;
  const summary = summaryOf(comparison);
  const entries = frames
    .toSorted((one, other) => one.ssim - other.ssim)
    .map((frame) => ({
      ...entryOf(frame, pictures.kept.get(frame), flags.floors),
      scene,
      captions: [`A: ${basename(a)}`, `B: ${basename(b)}`] satisfies ReportEntry['captions'],
    }));
  const diagnostics = [{ scene, warnings: warnings.map(formatProblem), notes }];
  const report = reportPath(flags.out, 'report.html');
  writeReport(
    flags.out,
    'report.html',
    htmlOf({ title: '3dsvue comparison', summary: summary.join('; '), entries, diagnostics }),
  );

  const misses = flags.floors && missesOf(comparison, flags.floors);
  if (flags.json) console.log(printableJson({ ...comparison, report, misses }));
  else {
    for (const line of new DiagnosticLog().news('compare', comparison)) console.error(line);
    const lines = frames.map((frame) => `${nameOf(frame)}: ${describeScores(frame)}`);
    for (const line of [...lines, ...summary, `report: ${report}`]) console.log(printable(line));
    for (const miss of misses ?? []) console.error(printable(`error: ${miss}`));
  }
  return !misses?.length;
}

/** Keeps pairs as PNG files' bytes, and drops the most alike when there is no more room. */
class WorstPictures {
  readonly kept = new Map<ComparedFrame, Buffer[]>();
  private bytes = 0;

  async offer(frame: ComparedFrame, pair: Picture[]): Promise<void> {
    const { kept } = this;
    const sizeOf = (one: ComparedFrame): number => (kept.get(one) ?? []).reduce((sum, { length }) => sum + length, 0);
    kept.set(frame, await Promise.all(pair.map(encodePng)));
    for (this.bytes += sizeOf(frame); this.bytes > MOST_PICTURE_BYTES && kept.size > 1;) {
      const best = [...kept.keys()].reduce((one, other) => (other.ssim > one.ssim ? other : one));
      this.bytes -= sizeOf(best);
      kept.delete(best);
    }
  }
}

function nameOf({ files, number }: ComparedFrame): string {
  return files?.[0] ?? `frame ${number}`;
}

function summaryOf({ frames, mean, worst }: Comparison): string[] {
  const names = worst.map((number) => frames.find((frame) => frame.number === number)?.files?.[0] ?? number);
  const skipped = frames.reduce((sum, frame) => sum + (frame.skipped ?? 0), 0) / frames.length;
  return [
    `${countOf(frames.length, 'frame')}: ${describeScores(mean)}`,
    ...(skipped > 0 ? [`${(100 * skipped).toFixed(1)}% of the pixels lie under lost maps, and were left out`] : []),
    ...(frames.length > 1 && worst.length > 0 ? [`the worst frames by SSIM: ${names.join(', ')}`] : []),
  ];
}

/** A frame without a partner is a miss too, or else a renderer that stopped halfway would pass. */
function missesOf({ frames, unpaired }: Comparison, floors: Floors): string[] {
  return [
    ...frames.flatMap((frame) => missedFloors(frame, floors).map((miss) => `${nameOf(frame)}: ${miss}`)),
    ...(unpaired > 0
      ? [`no partner was found for ${countOf(unpaired, 'frame')}; add what is missing, or choose with --frames`]
      : []),
  ];
}

function entryOf(frame: ComparedFrame, pngs: Buffer[] = [], floors?: Floors): Omit<ReportEntry, 'scene' | 'captions'> {
  const [expected, actual] = pngs.map(dataUrl);
  const misses = missedFloors(frame, floors ?? {});
  const lines = [
    `${frame.files?.join(' and ') ?? `frame ${frame.a} of A, frame ${frame.b} of B`}: ${describeScores(frame)}`,
    ...misses,
    ...(actual ? [] : ['the report has no room for these pictures; choose fewer with --frames']),
  ];
  return {
    frame: labelOf(frame.number),
    file: frame.files?.[0],
    status: floors ? (misses.length > 0 ? 'failed' : 'passed') : 'scored',
    message: lines.join('\n'),
    scores: frame,
    pictures: { expected, actual },
  };
}
