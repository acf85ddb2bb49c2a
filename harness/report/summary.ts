import { listNames } from '../../renderer/common/list-names';
import { forMarkdown } from '../common/text';
import { percent } from '../compare/tolerance';
import { type Cause, causesOf, listFrames } from '../results/causes';
import type { SceneDiagnostics } from '../results/diagnostics';
import { type Result, STATUSES } from '../results/result';

/** A job's page on GitHub takes a megabyte, which this many rows stay well below. */
const MOST_ROWS = 100;

/** A frame that was not drawn, as it had passed before, counts as `cached` and not as `passed`. */
export function countsOf(results: Result[]): Record<string, number> {
  const kinds = results.map(({ status, cached }) => (cached ? 'cached' : status));
  return Object.fromEntries([...STATUSES, 'cached'].map((kind) => [kind, kinds.filter((one) => one === kind).length]));
}

/** Such as `2 failed, 70 passed`. */
export function summaryOf(results: Result[]): string {
  const counts = Object.entries(countsOf(results)).filter(([, count]) => count > 0);
  return (
    counts.map(([status, count]) => `${count} ${status === 'error' ? 'not drawn' : status}`).join(', ') || 'no frames'
  );
}

export function markdownOf(results: Result[], diagnostics: SceneDiagnostics[]): string {
  const notable = causesOf(results.filter(({ status }) => status !== 'passed'));
  const head = [
    '',
    '| Scene | Worst frame | Status | What changed | Finding | Other frames |',
    `|${' --- |'.repeat(6)}`,
  ];
  const table = notable.length > 0 ? [...head, ...notable.slice(0, MOST_ROWS).map(rowOf)] : [];
  const more = notable.length > MOST_ROWS ? ['', `${notable.length - MOST_ROWS} more are in report.html.`] : [];
  return [`### Goldens: ${summaryOf(results)}`, ...table, ...more, ...diagnosticList(diagnostics), ''].join('\n');
}

function rowOf({ worst, others }: Cause): string {
  const { scene, frame = '', status, changed = [], difference, message, cause, objects = [] } = worst;
  const shares = objects.map(({ name = 'the background', share }) => `${name} ${percent(share)}`);
  const finding = [
    difference
      ? `${difference.changed} of ${difference.total} pixels, by up to ${difference.largest}/255`
      : forMarkdown(message.split('\n')[0].slice(0, 200)),
    cause && forMarkdown(cause.slice(0, 300)),
    shares.length > 0 && `on ${forMarkdown(listNames(shares))}`,
  ];
  const cells = [forMarkdown(scene), frame, status, changed.join(', '), finding.filter(Boolean).join('<br>')];
  return `| ${[...cells, listFrames(others).slice(0, 200)].join(' | ')} |`;
}

/** The warnings come before the notes, since the list may be cut. */
function diagnosticList(diagnostics: SceneDiagnostics[]): string[] {
  const items = (['warnings', 'notes'] as const).flatMap((kind) =>
    diagnostics.flatMap((own) =>
      own[kind].map((text) => `- ${forMarkdown(own.scene)}: ${forMarkdown(text.split('\n')[0].slice(0, 200))}`),
    ),
  );
  const more = items.length > MOST_ROWS ? [`- ${items.length - MOST_ROWS} more are in report.html.`] : [];
  return items.length > 0 ? ['', '#### Warnings and notes', '', ...items.slice(0, MOST_ROWS), ...more] : [];
}
