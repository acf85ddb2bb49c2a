import { posix } from 'node:path';
import { groupBy } from '../../renderer/common/group-by';
import { countOf } from '../../renderer/common/count-of';
import { listNames } from '../../renderer/common/list-names';
import { forMarkdown } from '../common/text';
import { percent } from '../compare/tolerance';
import { isFailure, type Result, worstFirst } from '../results/result';
import { summaryOf } from './summary';

/** The addresses under which the project's files lie in the commit before an update, and in the one after it. */
export interface Commits {
  before: string;
  after: string;
}

/** GitHub refuses a text of over 65,536 characters. */
const MOST_CHARACTERS = 60_000;
/** How many causes each list has. The first of these at which the text fits is taken. */
const LENGTHS = [8, 3, 1];
const MOST_PICTURED = 4;

/** What a reviewer needs of a run that has updated some goldens: what is left, each cause once, and the worst frames. */
export function pullRequestText(results: Result[], commits: Commits): string {
  const written = results.filter(({ status }) => status === 'updated' || status === 'added');
  const texts = LENGTHS.map((length) =>
    [
      `### Goldens: ${summaryOf(results)}`,
      ...causeList('Left for a person', results.filter(isFailure), length),
      ...causeList('Taken', written, length),
      ...pictureTable(written, commits, Math.min(length, MOST_PICTURED)),
      '',
      'Every frame is in `report.html`, in the artifact `golden-run` of the workflow that opened this.',
    ].join('\n'),
  );
  return texts.find(({ length }) => length <= MOST_CHARACTERS) ?? texts[texts.length - 1];
}

function causeList(heading: string, results: Result[], length: number): string[] {
  if (results.length === 0) return [];
  const causes = groupBy(results, causeOf).sort((a, b) => b.length - a.length);
  const items = causes.slice(0, length).map((alike) => {
    const scenes = [...new Set(alike.map(({ scene }) => scene))];
    const names = forMarkdown(listNames(scenes).slice(0, 120));
    const extent = `${countOf(alike.length, 'frame')} of ${countOf(scenes.length, 'scene')}`;
    return `- **${extent}** (${names}): ${forMarkdown(causeOf(alike[0]).slice(0, 300))}`;
  });
  const rest = causes.slice(length);
  const more =
    rest.length > 0
      ? [`- ${countOf(rest.flat().length, 'more frame')}, for ${countOf(rest.length, 'other cause')}`]
      : [];
  return ['', `#### ${heading}`, '', ...items, ...more];
}

function causeOf({ status, cause, message }: Result): string {
  return status === 'missing' || status === 'added' ? 'no golden was there' : (cause ?? message.split('\n')[0]);
}

/** The worst frame of each of the worst scenes. */
function pictureTable(written: Result[], { before, after }: Commits, length: number): string[] {
  const updated = written.filter(({ status }) => status === 'updated').sort(worstFirst);
  const rows = groupBy(updated, ({ scene }) => scene)
    .slice(0, length)
    .map(([{ goldens = 'goldens', scene, frame, difference }]) => {
      const path = posix.join(goldens, scene, `${frame}.png`).split('/').map(forUrl).join('/');
      const images = [before, after].map(
        (base) => `<img width="240" src="${base.replaceAll('"', '%22')}/${path}?raw=true">`,
      );
      const extent =
        difference &&
        `${percent(difference.changed / difference.total)} of its pixels, by up to ${difference.largest}/255`;
      return `| ${[`${forMarkdown(scene)} ${frame}<br>${extent ?? 'another size'}`, ...images].join(' | ')} |`;
    });
  return rows.length > 0 ? ['', '| The worst frames | Before | After |', '| --- | --- | --- |', ...rows] : [];
}

function forUrl(name: string): string {
  return encodeURIComponent(name.replace(/\p{Cs}/gu, '\ufffd'));
}
