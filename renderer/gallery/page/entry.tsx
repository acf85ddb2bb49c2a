import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { countOf } from '../../common/count-of';
import { formatProblem } from '../../formats/problem';
import { setAddress } from '../../ui/address';
import { Command, Dialog, Remarks } from '../../ui/controls';
import type { Entry } from '../gallery-index';
import { Preview } from './preview';

/** It is built once, so that a search through a thousand entries only moves cards. */
export function Card({ entry }: { entry: Entry }): JSX.Element {
  return useMemo(
    () => (
      <li class="card">
        <Preview entry={entry} />
        <button class="name" onClick={() => setAddress({ open: entry.name }, true)}>
          <bdi>{entry.name}</bdi>
        </button>
        <p>{factsOf(entry)}</p>
        <p class={entry.errors.length > 0 ? 'error' : 'warning'}>{troublesOf(entry)}</p>
      </li>
    ),
    [entry],
  );
}

export function Details({ entry }: { entry: Entry }): JSX.Element {
  const { name, input, poster, posterFrame, frames = 0, errors, warnings, notes, lostMaps, emptiness, command } = entry;
  const others = warnings.filter(({ lostMap }) => lostMap === undefined).map(formatProblem);
  const lost = lostMaps.length > 0 ? [`Lost maps: ${lostMaps.join(', ')}. Give their folder with --maps.`] : [];
  return (
    <Dialog title={name} onClose={() => setAddress({ open: undefined })}>
      {poster !== undefined && <Preview entry={entry} plays />}
      <p>
        <bdi>{input}</bdi>
      </p>
      <p>{[factsOf(entry), frames > 1 && `the poster is frame ${posterFrame}`].filter(Boolean).join(' · ')}</p>
      <Remarks
        errors={errors.map(formatProblem)}
        warnings={[...(emptiness ? [emptiness] : []), ...lost, ...others]}
        notes={notes}
      />
      {command !== undefined && <Command text={command} label="Copy the command for a full export" />}
    </Dialog>
  );
}

function factsOf({ frames, triangles }: Entry): string {
  if (frames === undefined) return '';
  const size = triangles ? `${triangles.toLocaleString('en')} triangles` : 'no mesh';
  return `${frames > 1 ? countOf(frames, 'frame') : 'still'} · ${size}`;
}

function troublesOf({ errors, warnings, lostMaps, emptiness }: Entry): string {
  const others = warnings.length - lostMaps.length;
  return [
    errors.length > 0 && 'failed',
    lostMaps.length > 0 && countOf(lostMaps.length, 'lost map'),
    others > 0 && countOf(others, 'warning'),
    emptiness,
  ]
    .filter(Boolean)
    .join(' · ');
}
