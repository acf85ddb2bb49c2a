import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { groupBy } from '../../../renderer/common/group-by';
import type { ReportEntry } from '../report-data';
import {
  canApprove,
  causeOfScene,
  type Group,
  groups,
  labelOf,
  report,
  selected,
  tickAll,
  ticked,
  toggle,
  unfolded,
  warned,
} from './state';

export function SceneList(): JSX.Element {
  const { obsolete = [] } = report;
  return (
    <>
      <TickAll groups={groups.value} least={2} text={(count) => `Tick all ${count} scenes`} />
      <nav aria-label="Frames">
        {groupBy(groups.value, ({ scene }) => causeOfScene.get(scene)).map((alike) => (
          <Cause key={alike[0].scene} alike={alike} />
        ))}
        <details id="obsolete" hidden={obsolete.length === 0}>
          <summary>Goldens that no scene uses</summary>
          {obsolete.map(({ name, labels }) => (
            <p>{`${name}: ${labels.join(', ')}`}</p>
          ))}
        </details>
      </nav>
    </>
  );
}

/** The scenes that fail for the same causes, or those that do not fail. */
function Cause({ alike }: { alike: Group[] }): JSX.Element {
  const cause = causeOfScene.get(alike[0].scene);
  return (
    <>
      <div class="cause" hidden={report.title !== '3dsvue goldens' || causeOfScene.size === 0}>
        <b>{cause ? `Cause: ${cause}` : 'No failure'}</b>
        <TickAll groups={alike} least={1} text={(count) => `Tick ${count}`} />
      </div>
      {alike.map((group) => (
        <Scene key={group.scene} {...group} />
      ))}
    </>
  );
}

function TickAll(props: { groups: Group[]; least: number; text: (count: number) => string }): JSX.Element {
  const scenes = props.groups.map(({ scene }) => scene).filter(canApprove);
  return (
    <label hidden={scenes.length < props.least}>
      <input
        type="checkbox"
        checked={scenes.every((scene) => ticked.value.has(scene))}
        onChange={() => tickAll(scenes)}
      />{' '}
      {props.text(scenes.length)}
    </label>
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
