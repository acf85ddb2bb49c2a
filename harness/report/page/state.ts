import { computed, effect, signal } from '@preact/signals';
import { groupBy } from '../../../renderer/common/group-by';
import { fitsSearch } from '../../../renderer/ui/controls';
import { pageData } from '../../../renderer/ui/mount';
import { commandLine } from '../../common/command-line';
import type { ReportData, ReportEntry } from '../report-data';

export interface Group {
  scene: string;
  /** The frames that fit the filter, the worst first. */
  entries: ReportEntry[];
  /** Those of them that are listed. A folded scene lists its worst frame, and the chosen one. */
  listed: ReportEntry[];
}

const FAILURES: ReportEntry['status'][] = ['error', 'failed', 'missing'];

export const report = pageData() as ReportData;
export const warned = new Set(
  report.diagnostics.filter(({ warnings }) => warnings.length > 0).map(({ scene }) => scene),
);

const byScene = new Map<string, ReportEntry[]>();
for (const entry of report.entries) byScene.set(entry.scene, [...(byScene.get(entry.scene) ?? []), entry]);
const isVaried = (field: 'backend' | 'suite'): boolean =>
  new Set(report.entries.flatMap((entry) => entry[field] ?? [])).size > 1;
const [showsBackend, showsSuite] = [isVaried('backend'), isVaried('suite')];

/** All that has changed in each failing scene, such as `renderer` or `scene and renderer`. */
export const causeOfScene = new Map(
  [...byScene].flatMap(([scene, entries]) => {
    const causes = entries
      .filter(({ status }) => FAILURES.includes(status))
      .flatMap(({ status, changed }) => changed ?? [status === 'failed' ? 'unknown' : status]);
    return causes.length > 0 ? [[scene, [...new Set(causes)].sort().join(' and ')] as const] : [];
  }),
);
/** Scenes of one cause stand together, in the order of their worst. */
const inOrder = groupBy([...byScene], ([scene]) => causeOfScene.get(scene)).flat();

export const search = signal('');
export const selected = signal(linked() ?? report.entries.at(0));
/** A comparison has one scene, and nothing to fold it for. */
export const unfolded = signal(new Set(report.title === '3dsvue comparison' ? byScene.keys() : []));
export const ticked = signal(new Set<string>());

export const groups = computed(() =>
  inOrder.flatMap(([scene, all]): Group[] => {
    const words = `${scene} ${causeOfScene.get(scene) ?? ''} ${warned.has(scene) ? 'warning' : ''}`;
    const entries = all.filter((entry) => fitsSearch(`${entry.status} ${words} ${labelOf(entry)}`, search.value));
    const listed = entries.filter((entry, at) => at === 0 || entry === selected.value || unfolded.value.has(scene));
    return entries.length > 0 ? [{ scene, entries, listed }] : [];
  }),
);

/** The commands that approve the ticked scenes, or else the chosen one. Scenes that share their folders share a command. */
export const approval = computed(() => {
  const scenes = ticked.value.size > 0 ? [...byScene.keys()].filter((scene) => ticked.value.has(scene)) : [];
  const chosen = scenes.length > 0 ? scenes.flatMap((scene) => byScene.get(scene) ?? []) : [selected.value];
  const approvable = chosen.flatMap((entry) => (entry?.approval ? { scene: entry.scene, ...entry.approval } : []));
  return groupBy(approvable, ({ scenes, goldens }) => JSON.stringify([scenes, goldens]))
    .map((alike) =>
      commandLine('approve', { ...alike[0], out: runFolder(alike[0].out) }, [
        ...new Set(alike.map(({ scene }) => scene)),
      ]),
    )
    .join('\n');
});

/** Where the run's pictures are. A report that lies elsewhere than it was written has been downloaded with them. */
function runFolder(written: string): string {
  if (location.protocol !== 'file:') return written;
  const path = decodeURIComponent(location.pathname).replace(/\/[^/]*$/, '');
  const folder = location.host ? `//${location.host}${path}` : path.replace(/^\/(?=[a-z]:)/i, '');
  return folder.endsWith(`/${written}`) ? written : folder;
}

export function labelOf({ frame, file, against, backend, suite }: ReportEntry): string {
  return [file ?? frame, against, showsBackend && backend, showsSuite && suite].filter(Boolean).join(' ');
}

export function canApprove(scene: string): boolean {
  return byScene.get(scene)?.some((entry) => entry.approval) ?? false;
}

export function toggle(scenes: typeof ticked, scene: string): void {
  const next = new Set(scenes.value);
  if (!next.delete(scene)) next.add(scene);
  scenes.value = next;
}

/** Ticks some scenes, or clears them if all are ticked. Other ticks stay. */
export function tickAll(scenes: string[]): void {
  const others = [...ticked.value].filter((scene) => !scenes.includes(scene));
  ticked.value = new Set(scenes.every((scene) => ticked.value.has(scene)) ? others : [...others, ...scenes]);
}

/** Chooses the next or the previous frame that is listed. */
export function step(by: 1 | -1): void {
  const listed = groups.value.flatMap((group) => group.listed);
  selected.value = listed[listed.findIndex((entry) => entry === selected.value) + by] ?? selected.value;
}

export function filterBy(text: string): void {
  search.value = text;
  const fitting = groups.value.flatMap(({ entries }) => entries);
  if (fitting.length > 0 && !fitting.some((entry) => entry === selected.value)) selected.value = fitting[0];
}

function anchorOf({ scene, frame, slot }: ReportEntry): string {
  return `#${[encodeURIComponent(scene), frame, slot].filter(Boolean).join('/')}`;
}

/** An address without a frame leads to the worst one of its scene. */
function linked(): ReportEntry | undefined {
  const { entries } = report;
  const isNamed = ({ scene }: ReportEntry): boolean => `#${encodeURIComponent(scene)}` === location.hash.split('/')[0];
  return entries.find((entry) => anchorOf(entry) === location.hash) ?? entries.find(isNamed);
}

addEventListener('hashchange', () => (selected.value = linked() ?? selected.value));
effect(() => selected.value && history.replaceState(null, '', anchorOf(selected.value)));
