import type { ReportEntry } from '../report-data';

export interface Row {
  entry: ReportEntry;
  button: HTMLElement;
  /** What follows the # in a link to it. */
  anchor: string;
}

/** Fills `list` with a group for each scene. Groups and rows keep the order of `entries`, and so do the rows returned. */
export function buildList(list: HTMLElement, entries: ReportEntry[], warned: Set<string>): Row[] {
  const groups = new Map<string, { section: HTMLElement; rows: Row[] }>();
  const backends = new Set(entries.map(({ backend }) => backend).filter(Boolean));
  const suites = new Set(entries.map(({ suite }) => suite).filter(Boolean));
  for (const entry of entries) {
    const { scene, frame, slot, status, pictures, backend, suite, against } = entry;
    let group = groups.get(scene);
    if (!group) {
      groups.set(scene, (group = { section: add(list, 'section'), rows: [] }));
      add(group.section, 'h2', scene).classList.toggle('warned', warned.has(scene));
    }
    const button = add(group.section, 'button');
    button.dataset.status = status;
    // The heading has the name for the eye; this one is for the filter and for screen readers.
    add(button, 'span', `${scene} `).className = 'unseen';
    add(
      button,
      'span',
      [frame, against, backends.size > 1 && backend, suites.size > 1 && suite].filter(Boolean).join(' '),
    );
    if (pictures.actual) add(button, 'i').style.backgroundImage = `url("${pictures.actual}")`;
    group.rows.push({ entry, button, anchor: [encodeURIComponent(scene), frame, slot].filter(Boolean).join('/') });
  }
  return [...groups.values()].flatMap(({ rows }) => rows);
}

function add(parent: HTMLElement, tag: string, text = ''): HTMLElement {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}
