import type { JSX } from 'preact';
import { Command, Diagnostics, SearchBox } from '../../../renderer/ui/controls';
import { mount } from '../../../renderer/ui/mount';
import type { ReportEntry } from '../report-data';
import { Pair } from './pair';
import { Plots } from './plots';
import { SceneList } from './scene-list';
import { approval, canApprove, filterBy, report, search, selected, step, ticked, toggle, unfolded } from './state';
import style from './style.css';

// The entry point of the report's bundle.

function Report(): JSX.Element {
  return (
    <>
      <aside>
        <h1>{report.title}</h1>
        <p id="summary">{report.summary}</p>
        <SearchBox label="Filter by name or status  ( / )" value={search.value} onChange={filterBy} />
        <SceneList />
      </aside>
      <main>{selected.value && <Finding entry={selected.value} />}</main>
    </>
  );
}

function Finding({ entry }: { entry: ReportEntry }): JSX.Element {
  const { warnings, notes } = report.diagnostics.find(({ scene }) => scene === entry.scene) ?? {};
  return (
    <>
      <pre id="message">{entry.message}</pre>
      <div id="diagnostics" hidden={!warnings}>
        <Diagnostics warnings={warnings} notes={notes?.map((note) => `note: ${note}`)} />
      </div>
      {approval.value && <Command text={approval.value} label="Copy the command that approves" />}
      <Plots chosen={entry} />
      <Pair entry={entry} />
    </>
  );
}

const find = (selector: string): HTMLElement | null => document.querySelector(selector);
const KEYS: Record<string, ((scene: string) => unknown) | undefined> = {
  j: () => step(1),
  ArrowDown: () => step(1),
  k: () => step(-1),
  ArrowUp: () => step(-1),
  f: (scene) => toggle(unfolded, scene),
  x: (scene) => canApprove(scene) && toggle(ticked, scene),
  c: () => find('.command button')?.click(),
  '/': () => find('[type=search]')?.focus(),
};

addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target instanceof HTMLInputElement && target.type === 'search')
    return void (['Escape', 'Enter', 'ArrowDown'].includes(key) && target.blur());
  const button = find(`[aria-keyshortcuts~="${CSS.escape(key)}"]`);
  if (!button && !KEYS[key]) return;
  event.preventDefault();
  button?.click();
  KEYS[key]?.(selected.value?.scene ?? '');
});

mount(<Report />, style);
