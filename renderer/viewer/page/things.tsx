import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { fitsSearch, SearchBox } from '../../ui/controls';
import { frameSelected } from './actions';
import { Rows } from './rows';
import { hidden, isShown, job, selected, setShown, shown } from './state';

type Kind = 'object' | 'light';

/** A shorter list needs no filter. */
const FEW = 12;

export function Objects(): JSX.Element {
  return <Things kind="object" title="Objects" names={[...new Set(job.value?.meshes.map(({ name }) => name))]} />;
}

/** The lights of the frame on the screen. */
export function Lights(): JSX.Element {
  const names = useSignal<string[]>([]);
  useSignalEffect(() => {
    const now = [...new Set(shown.value?.shot.lights.map(({ name }) => name))];
    if (now.join('\0') !== names.peek().join('\0')) names.value = now;
  });
  return <Things kind="light" title="Lights" names={names.value} />;
}

export function ShowAll(): JSX.Element {
  return (
    <button name="showAll" title="U" onClick={() => (hidden.value = new Set())}>
      Show all{hidden.value.size > 0 && ` (${hidden.value.size} hidden)`}
    </button>
  );
}

function Things({ kind, title, names }: { kind: Kind; title: string; names: string[] }): JSX.Element {
  const filter = useSignal('');
  const visible = names.filter(isShown);
  const alone = names.length > 1 && visible.length === 1 ? visible[0] : undefined;
  const solo = (name: string): void => {
    setShown(names, name === alone);
    setShown([name], true);
    if (kind === 'light' || name === alone) return;
    selected.value = name;
    frameSelected();
  };
  return (
    <details open={kind === 'object'} id={`${kind}s`}>
      <summary>
        {title} ({names.length})
      </summary>
      {(names.length > FEW || filter.value !== '') && (
        <SearchBox label={`Filter ${kind}s`} value={filter.value} onChange={(text) => (filter.value = text)} />
      )}
      <Rows
        names={names.filter((name) => fitsSearch(name, filter.value))}
        current={kind === 'object' ? selected.value : undefined}
      >
        {(name) => (
          <>
            <input
              type="checkbox"
              aria-label={`Show ${name}`}
              checked={isShown(name)}
              onChange={() => setShown([name], !isShown(name))}
            />
            {kind === 'light' ? (
              <bdi class="name">{name}</bdi>
            ) : (
              <button class="name" onClick={() => (selected.value = name)} onDblClick={frameSelected}>
                <bdi>{name}</bdi>
              </button>
            )}
            <button class="solo" aria-label={`Solo ${name}`} aria-pressed={name === alone} onClick={() => solo(name)}>
              Solo
            </button>
          </>
        )}
      </Rows>
    </details>
  );
}
