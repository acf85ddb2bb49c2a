import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { ReportEntry } from '../report-data';
import { canApprove, type Group, groups, labelOf, selected, ticked, toggle, unfolded, warned } from './state';

export function SceneList(): JSX.Element {
  const approvable = groups.value.map(({ scene }) => scene).filter(canApprove);
  const isAll = approvable.every((scene) => ticked.value.has(scene));
  return (
    <>
      <label hidden={approvable.length < 2}>
        <input type="checkbox" checked={isAll} onChange={() => (ticked.value = new Set(isAll ? [] : approvable))} />{' '}
        Tick all {approvable.length} scenes
      </label>
      <nav aria-label="Frames">
        {groups.value.map((group) => (
          <Scene key={group.scene} {...group} />
        ))}
      </nav>
    </>
  );
}

function Scene({ scene, entries, listed }: Group): JSX.Element {
  const isOpen = unfolded.value.has(scene);
  return (
    <section>
      <header>
        {canApprove(scene) && (
          <input
            type="checkbox"
            aria-label={`Approve ${scene}`}
            checked={ticked.value.has(scene)}
            onChange={() => toggle(ticked, scene)}
          />
        )}
        <h2 class={warned.has(scene) ? 'warned' : undefined}>{scene}</h2>
        {entries.length > 1 && (
          <button aria-expanded={isOpen} aria-label={`All frames of ${scene}`} onClick={() => toggle(unfolded, scene)}>
            {isOpen ? 'Fold' : `${entries.length - 1} more`}
          </button>
        )}
      </header>
      {listed.map((entry) => (
        <Row key={entry} entry={entry} isChosen={entry === selected.value} />
      ))}
    </section>
  );
}

function Row({ entry, isChosen }: { entry: ReportEntry; isChosen: boolean }): JSX.Element {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => void (isChosen && button.current?.scrollIntoView({ block: 'nearest' })), [isChosen]);
  const { scene, status, pictures } = entry;
  return (
    <button ref={button} data-status={status} aria-pressed={isChosen} onClick={() => (selected.value = entry)}>
      <span class="unseen">{scene} </span>
      {labelOf(entry)}
      {pictures.actual && <i style={{ backgroundImage: `url("${pictures.actual}")` }} />}
    </button>
  );
}
