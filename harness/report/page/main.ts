import type { ReportData, ReportEntry } from '../report-data';
import layout from './layout.html';
import { loadPictures } from './pictures';
import { drawPlots } from './plot';
import { buildList } from './result-list';
import style from './style.css';
import { type Mode, Viewer } from './viewer';

// The script of report.html. Whatever comes from a run is set as textContent, never as markup.

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const { title, summary, entries, remarks } = JSON.parse(element('data').textContent) as ReportData;
document.body.insertAdjacentHTML('afterbegin', `<style>${style}</style>${layout}`);
element('title').textContent = title;
element('summary').textContent = summary;

const filter = element('filter') as HTMLInputElement;
const modeButtons = [...document.querySelectorAll<HTMLElement>('[data-mode]')];
const viewer = new Viewer(element('view') as HTMLCanvasElement, ({ zoom, values }) => {
  element('zoom').textContent = `${Math.round(100 * zoom)}%`;
  element('values').textContent = values;
});
let selected = -1;

const warned = new Set(remarks.filter(({ warnings }) => warnings.length > 0).map(({ scene }) => scene));
const rows = buildList(element('list'), entries, warned);
const buttons = rows.map(({ button }) => button);
buttons.forEach((button, index) => (button.onclick = () => void select(index)));

filter.oninput = () => {
  const words = filter.value.toLowerCase().split(' ');
  for (const { button, entry } of rows) {
    const text = `${entry.status} ${warned.has(entry.scene) ? 'warning' : ''} ${button.textContent}`.toLowerCase();
    button.hidden = !words.every((word) => text.includes(word));
  }
  if (buttons[selected]?.hidden) void select(buttons.findIndex((button) => !button.hidden));
};
for (const button of modeButtons) {
  button.onclick = () => {
    press(modeButtons, button);
    viewer.setMode(button.dataset.mode as Mode);
  };
}
element('zoom-in').onclick = () => viewer.zoomBy(2);
element('zoom-out').onclick = () => viewer.zoomBy(0.5);
element('fit').onclick = () => viewer.fit();
element('mark').onclick = () => viewer.goToMark();
element('copy').onclick = () => {
  // Selecting it as well leaves Ctrl-C to a browser that denies the clipboard.
  getSelection()?.selectAllChildren(element('command'));
  navigator.clipboard?.writeText(element('command').textContent).catch(() => undefined);
};

const KEY_BUTTONS: Record<string, HTMLElement | undefined> = {
  c: element('copy'),
  '+': element('zoom-in'),
  '=': element('zoom-in'),
  '-': element('zoom-out'),
  0: element('fit'),
  m: element('mark'),
};
modeButtons.forEach((button, at) => (KEY_BUTTONS[at + 1] = button));

addEventListener('keydown', (event) => {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target === filter) return void (['Escape', 'Enter', 'ArrowDown'].includes(key) && filter.blur());
  if (key === '/') filter.focus();
  else if (key === 'j' || key === 'ArrowDown')
    void select(buttons.findIndex((row, at) => at > selected && !row.hidden));
  else if (key === 'k' || key === 'ArrowUp')
    void select(buttons.findLastIndex((row, at) => at < selected && !row.hidden));
  else if (KEY_BUTTONS[key]) KEY_BUTTONS[key].click();
  else return;
  event.preventDefault();
});

modeButtons[0].click();
const linked = (): number => rows.findIndex(({ anchor }) => `#${anchor}` === location.hash);
addEventListener('hashchange', () => void select(linked()));
void select(rows.length > 0 ? Math.max(linked(), 0) : -1);

async function select(index: number): Promise<void> {
  if (index < 0) return;
  const { entry, button, anchor } = rows[(selected = index)];
  press(buttons, button);
  button.scrollIntoView({ block: 'nearest' });
  history.replaceState(null, '', `#${anchor}`);
  const { warnings = [], notes = [] } = remarks.find(({ scene }) => scene === entry.scene) ?? {};
  element('remarks').textContent = [...warnings, ...notes.map((note) => `note: ${note}`)].join('\n');
  element('message').textContent = entry.message;
  element('command').textContent = entry.command ?? '';
  element('approve').hidden = !entry.command;
  element('mark').hidden = !entry.difference;
  element('tools').hidden = element('view').hidden = !entry.pictures.actual;
  plotScores(entry);
  const pictures = await loadPictures(entry);
  if (selected === index) viewer.show(pictures, entry.captions, entry.difference);
}

function plotScores(chosen: ReportEntry): void {
  const points = rows.flatMap(({ entry }, index) => {
    const { scene, suite, backend, scores, frame = '' } = entry;
    const isAlike = chosen.scores && scene === chosen.scene && suite === chosen.suite && backend === chosen.backend;
    return scores && isAlike ? [{ frame, scores, isSelected: entry === chosen, select: () => void select(index) }] : [];
  });
  drawPlots(
    element('plots'),
    points.sort((a, b) => parseInt(a.frame) - parseInt(b.frame)),
  );
}

function press(group: HTMLElement[], pressed: HTMLElement): void {
  for (const button of group) button.setAttribute('aria-pressed', String(button === pressed));
}
