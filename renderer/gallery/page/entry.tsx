import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { countOf } from '../../common/count-of';
import { formatProblem } from '../../formats/problem';
import { setAddress, stepBack } from '../../ui/address';
import { Command, Dialog, Diagnostics } from '../../ui/controls';
import type { PageEntry as Entry } from '../gallery-index';
import { Preview } from './preview';

/** A card is built once, so that a search through a thousand entries only moves cards. */
export function Card({ entry }: { entry: Entry }): JSX.Element {
  const open = (): void => setAddress({ open: entry.name }, true);
  return useMemo(
    () => (
      <li class="card">
        <Preview entry={entry} onOpen={open} />
        <button class="name" onClick={open}>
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
  const { copies, adjusted, needs } = entry;
  const others = warnings.filter(({ lostMap }) => lostMap === undefined).map(formatProblem);
  const lost = lostMaps.length > 0 ? [`Lost maps: ${lostMaps.join(', ')}. Give their folder with --maps.`] : [];
  return (
    <Dialog title={name} onClose={() => stepBack('open')}>
      {poster !== undefined && <Preview entry={entry} />}
      <p>
        <bdi>{input}</bdi>
      </p>
      {copies.map((copy) => (
        <p class="copy">
          The same as <bdi>{copy}</bdi>
        </p>
      ))}
      <p>{[factsOf(entry), frames > 1 && `the poster is frame ${posterFrame}`].filter(Boolean).join(' · ')}</p>
      <Diagnostics
        errors={errors.map(formatProblem)}
        warnings={[...(emptiness ? [emptiness] : []), ...lost, ...others]}
        notes={adjusted ? [adjusted, ...notes] : notes}
      />
      {command !== undefined && (
        <p>
          For a full export, run this in a folder that holds <bdi>{needs.join(' and ')}</bdi>:
        </p>
      )}
      {command !== undefined && <Command text={command} label="Copy the command for a full export" />}
    </Dialog>
  );
}

function factsOf({ frames, triangles, copies, adjusted }: Entry): string {
  if (frames === undefined) return '';
  const size = triangles ? `${triangles.toLocaleString('en')} triangles` : 'no mesh';
  const extras = [copies.length > 0 && `${copies.length + 1} identical files`, adjusted && 'adjusted to be seen'];
  return [frames > 1 ? countOf(frames, 'frame') : 'still', size, ...extras].filter(Boolean).join(' · ');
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
