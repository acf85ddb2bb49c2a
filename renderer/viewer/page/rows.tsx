import type { JSX } from 'preact';

/** A list may have many thousands of names, so the rest are reached by its filter. */
const MOST_ROWS = 1000;

/** A list that scrolls, and keeps its `current` row in sight. */
export function Rows({
  names,
  current,
  children,
}: {
  names: string[];
  current?: string;
  children: (name: string) => JSX.Element;
}): JSX.Element {
  return (
    <ul>
      {names
        .filter((name, at) => at < MOST_ROWS || name === current)
        .map((name) => (
          <li key={name} aria-current={name === current} ref={name === current ? reveal : undefined}>
            {children(name)}
          </li>
        ))}
      {names.length > MOST_ROWS && <li>and {names.length - MOST_ROWS} more</li>}
    </ul>
  );
}

/** A row that is in sight already stays where it is, under the pointer that has just clicked it. */
function reveal(row: HTMLElement | null): void {
  const list = row?.parentElement;
  if (
    row &&
    list &&
    (row.offsetTop + row.offsetHeight < list.scrollTop || row.offsetTop > list.scrollTop + list.clientHeight - 8)
  )
    list.scrollTop = row.offsetTop - list.clientHeight / 2;
}
