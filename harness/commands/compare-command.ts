import { basename } from 'node:path';
import type { BrowserOptions, JobOptions } from '../../renderer';
import { encodePngQuickly, formatProblem, printable, printableJson } from '../../renderer/internal';

import { describeScores } from '../compare/scores';
import { type ComparedFrame, compareSides } from '../fidelity/comparison';
import { dataUrl, htmlOf } from '../report/html';
import type { ReportEntry } from '../report/report-data';
import { reportPath, writeReport } from '../report/report-files';
import { RemarkLog } from '../results/remarks';

export type CompareFlags = JobOptions & BrowserOptions & { out: string; json?: boolean };

/** Past this the report keeps the pictures of the worst frames only, which also bounds the memory. */
const MOST_PICTURE_BYTES = 64 * 2 ** 20;

export async function compareCommand(a: string, b: string, flags: CompareFlags): Promise<void> {
  const kept = new Map<ComparedFrame, Buffer[]>();
  let bytes = 0;
  const sizeOf = (pngs: Buffer[] = []): number => pngs.reduce((sum, { length }) => sum + length, 0);
  const comparison = await compareSides([a, b], flags, async (frame, ...pictures) => {
    kept.set(frame, await Promise.all(pictures.map((picture) => encodePngQuickly(picture, true))));
    for (bytes += sizeOf(kept.get(frame)); bytes > MOST_PICTURE_BYTES && kept.size > 1;) {
      const best = [...kept.keys()].reduce((one, other) => (other.ssim > one.ssim ? other : one));
      bytes -= sizeOf(kept.get(best));
      kept.delete(best);
    }
  });
  const { frames, mean, worst, warnings, notes } = comparison;
  const scene = `${basename(a)} against ${basename(b)}`;
  const summary = [
    `${frames.length} ${frames.length === 1 ? 'frame' : 'frames'}: ${describeScores(mean)}`,
    ...(frames.length > 1 && worst.length > 0 ? [`the worst frames by SSIM: ${worst.join(', ')}`] : []),
  ];

  const entries = frames
    .toSorted((one, other) => one.ssim - other.ssim)
    .map((frame): ReportEntry => {
      const [expected, actual] = kept.get(frame)?.map(dataUrl) ?? [];
      const message = `frame ${frame.a} of A, frame ${frame.b} of B: ${describeScores(frame)}`;
      return {
        scene,
        frame: String(frame.number).padStart(4, '0'),
        status: 'scored',
        message: actual ? message : `${message}\nthe report has no room for these pictures; choose fewer with --frames`,
        scores: frame,
        pictures: { expected, actual },
        captions: [`A: ${basename(a)}`, `B: ${basename(b)}`],
      };
    });
  const report = reportPath(flags.out, 'report.html');
  const remarks = [{ scene, warnings: warnings.map(formatProblem), notes }];
  writeReport(
    flags.out,
    'report.html',
    htmlOf({ title: '3dsvue comparison', summary: summary.join('; '), entries, remarks }),
  );

  if (flags.json) return console.log(printableJson({ ...comparison, report }));
  for (const line of new RemarkLog().news('compare', comparison)) console.error(line);
  for (const frame of frames) console.log(`frame ${frame.number}: ${describeScores(frame)}`);
  for (const line of [...summary, `report: ${report}`]) console.log(printable(line));
}
