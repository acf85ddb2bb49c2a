import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Entry } from '../gallery-index';

/**
 * An entry's poster, and over it the movie, which is loaded only once it plays. On a card it plays while it is pointed
 * at, and a click calls `onOpen`. Elsewhere it plays at once, and a click pauses it.
 */
export function Preview({ entry, onOpen }: { entry: Entry; onOpen?: () => void }): JSX.Element {
  const isPlaying = useSignal(!onOpen);
  const { name, poster, movie, errors } = entry;
  if (poster === undefined)
    return (
      <div class="preview failed" onClick={onOpen}>
        <p class="error">{errors.at(0)?.message}</p>
      </div>
    );
  const follow = (isOver: boolean) => (event: PointerEvent) => {
    if (event.pointerType === 'mouse' && onOpen) isPlaying.value = isOver;
  };
  return (
    <button
      class="preview"
      // The keyboard reaches a card by its name alone.
      tabIndex={onOpen ? -1 : undefined}
      aria-label={`${onOpen ? 'Open' : 'Play'} ${name}`}
      aria-pressed={onOpen ? undefined : isPlaying.value}
      onPointerEnter={follow(true)}
      onPointerLeave={follow(false)}
      onClick={onOpen ?? (() => (isPlaying.value = !isPlaying.value))}
    >
      <img loading="lazy" decoding="async" alt="" src={urlOf(poster)} />
      {isPlaying.value && movie !== undefined && <Movie path={movie} />}
    </button>
  );
}

function Movie({ path }: { path: string }): JSX.Element {
  return path.endsWith('.gif') ? (
    <img class="movie" alt="" src={urlOf(path)} />
  ) : (
    <video class="movie" muted loop autoplay playsInline src={urlOf(path)} />
  );
}

/** A file's name may hold `#`, `?` or `%`, which mean something else in an address. */
function urlOf(path: string): string {
  return `./${path.split('/').map(encodeURIComponent).join('/')}`;
}
