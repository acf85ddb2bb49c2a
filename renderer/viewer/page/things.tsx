import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { hidden, isShown, job, selected, shown, solo, type Thing } from './state';

/** A scene may have thousands, so the rest is reached by the filter. */
const MOST_ROWS = 300;

export function Objects(): JSX.Element {
  return <Things kind="object" title="Objects" names={[...new Set(job.value?.meshes.map(({ name }) => name))]} />;
}

/** Those of the frame on the screen. */
export function Lights(): JSX.Element {
  const names = useSignal<string[]>([]);
  useSignalEffect(() => {
    const now = [...new Set(shown.value?.shot.lights.map(({ name }) => name))];
    if (now.join('\0') !== names.peek().join('\0')) names.value = now;
  });
  return <Things kind="light" title="Lights" names={names.value} />;
}

function Things({ kind, title, names }: { kind: 'object' | 'light'; title: string; names: string[] }): JSX.Element {
  const filter = useSignal('');
  const isSelected = (name: string): boolean => kind === 'object' && name === selected.value;
  const fitting = names.filter((name) => name.toLowerCase().includes(filter.value.toLowerCase()));
  const toggle = (thing: Thing): void => {
    const now = new Set(hidden.value);
    if (!now.delete(thing)) now.add(thing);
    hidden.value = now;
  };
  return (
    <details open={kind === 'object'} id={`${kind}s`}>
      <summary>
        {title} ({names.length})
      </summary>
      {names.length > 12 && (
        <input
          type="search"
          placeholder="Filter"
          aria-label={`Filter ${kind}s`}
          onInput={({ currentTarget }) => (filter.value = currentTarget.value)}
        />
      )}
      <ul>
        {fitting
          .filter((name, at) => at < MOST_ROWS || isSelected(name))
          .map((name) => (
            <li key={name} aria-current={isSelected(name)} ref={isSelected(name) ? scrollTo : undefined}>
              <label class="box">
                <input
                  type="checkbox"
                  checked={isShown(kind, name)}
                  disabled={solo.value[kind] !== undefined}
                  onChange={() => toggle(`${kind} ${name}`)}
                />
                <bdi>{name}</bdi>
              </label>
              <button
                aria-pressed={solo.value[kind] === name}
                onClick={() => (solo.value = { ...solo.value, [kind]: solo.value[kind] === name ? undefined : name })}
              >
                Solo
              </button>
            </li>
          ))}
        {fitting.length > MOST_ROWS && <li>and {fitting.length - MOST_ROWS} more</li>}
      </ul>
    </details>
  );
}

function scrollTo(row: HTMLElement | null): void {
  if (row?.parentElement) row.parentElement.scrollTop = row.offsetTop - row.parentElement.clientHeight / 2;
}
