import { forMarkdown } from '../common/text';
import type { SceneRemarks } from '../results/remarks';
import { type Result, STATUSES } from '../results/result';

/** GitHub refuses a pull request whose text is much longer than this many rows make. */
const MOST_ROWS = 100;

export function countsOf(results: Result[]): Record<string, number> {
  return Object.fromEntries(
    STATUSES.map((status) => [status, results.filter((result) => result.status === status).length]),
  );
}

/** Such as `2 failed, 70 passed`. */
export function summaryOf(results: Result[]): string {
  const counts = Object.entries(countsOf(results)).filter(([, count]) => count > 0);
  return (
    counts.map(([status, count]) => `${count} ${status === 'error' ? 'not drawn' : status}`).join(', ') || 'no frames'
  );
}

export function markdownOf(results: Result[], remarks: SceneRemarks[]): string {
  const notable = results.filter(({ status }) => status !== 'passed');
  const rows = notable.slice(0, MOST_ROWS).map(({ scene, frame, status, changed, difference, message }) => {
    const finding = difference
      ? `${difference.changed} of ${difference.total} pixels, by up to ${difference.largest}/255`
      : forMarkdown(message.split('\n')[0].slice(0, 200));
    return `| ${[forMarkdown(scene), frame ?? '', status, changed?.join(', ') ?? '', finding].join(' | ')} |`;
  });
  const table =
    rows.length > 0
      ? ['', '| Scene | Frame | Status | What changed | Finding |', '| --- | --- | --- | --- | --- |', ...rows]
      : [];
  const more = notable.length > MOST_ROWS ? ['', `${notable.length - MOST_ROWS} more are in report.html.`] : [];
  return [`### Goldens: ${summaryOf(results)}`, ...table, ...more, ...remarkList(remarks), ''].join('\n');
}

/** Warnings before notes, since the list may be cut. */
function remarkList(remarks: SceneRemarks[]): string[] {
  const items = (['warnings', 'notes'] as const).flatMap((kind) =>
    remarks.flatMap((own) =>
      own[kind].map((text) => `- ${forMarkdown(own.scene)}: ${forMarkdown(text.split('\n')[0].slice(0, 200))}`),
    ),
  );
  const more = items.length > MOST_ROWS ? [`- ${items.length - MOST_ROWS} more are in report.html.`] : [];
  return items.length > 0 ? ['', '#### Warnings and notes', '', ...items.slice(0, MOST_ROWS), ...more] : [];
}
