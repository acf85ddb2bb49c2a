import type { ReportData } from '../report-data';
import layout from './layout.html';
import { loadPictures } from './pictures';
import style from './style.css';
import { type Mode, Viewer } from './viewer';

// The script of report.html. Whatever comes from a run is set as textContent, never as markup.

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const { summary, entries } = JSON.parse(element('data').textContent) as ReportData;
document.body.insertAdjacentHTML('afterbegin', `<style>${style}</style>${layout}`);
element('summary').textContent = summary;

const filter = element('filter') as HTMLInputElement;
const modeButtons = [...document.querySelectorAll<HTMLElement>('[data-mode]')];
const viewer = new Viewer(element('view') as HTMLCanvasElement, ({ zoom, values }) => {
  element('zoom').textContent = `${Math.round(100 * zoom)}%`;
  element('values').textContent = values;
});
let selected = -1;

const rows = entries.map(({ scene, frame, status }, index) => {
  const row = element('list').appendChild(document.createElement('button'));
  row.textContent = `${scene} ${frame ?? ''}`;
  row.dataset.status = status;
  row.onclick = () => void select(index);
  return row;
});

filter.oninput = () => {
  const words = filter.value.toLowerCase().split(' ');
  for (const row of rows)
    row.hidden = !words.every((word) => `${row.dataset.status} ${row.textContent}`.toLowerCase().includes(word));
  if (rows[selected]?.hidden) void select(rows.findIndex((row) => !row.hidden));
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
};
modeButtons.forEach((button, at) => (KEY_BUTTONS[at + 1] = button));

addEventListener('keydown', (event) => {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target === filter) return void (['Escape', 'Enter', 'ArrowDown'].includes(key) && filter.blur());
  if (key === '/') filter.focus();
  else if (key === 'j' || key === 'ArrowDown') void select(rows.findIndex((row, at) => at > selected && !row.hidden));
  else if (key === 'k' || key === 'ArrowUp') void select(rows.findLastIndex((row, at) => at < selected && !row.hidden));
  else if (KEY_BUTTONS[key]) KEY_BUTTONS[key].click();
  else return;
  event.preventDefault();
});

modeButtons[0].click();
void select(entries.length > 0 ? 0 : -1);

async function select(index: number): Promise<void> {
  if (index < 0) return;
  const entry = entries[(selected = index)];
  press(rows, rows[index]);
  rows[index].scrollIntoView({ block: 'nearest' });
  element('message').textContent = entry.message;
  element('command').textContent = entry.command ?? '';
  element('approve').hidden = !entry.command;
  element('tools').hidden = element('view').hidden = !entry.pictures.actual;
  const pictures = await loadPictures(entry);
  if (selected === index) viewer.show(pictures);
}

function press(group: HTMLElement[], pressed: HTMLElement): void {
  for (const button of group) button.setAttribute('aria-pressed', String(button === pressed));
}
