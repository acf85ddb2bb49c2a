import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Entry } from '../gallery-index';

/** An entry's poster, and over it the movie while it is pointed at, or after a tap. The movie is loaded only then. */
export function Preview({ entry, plays = false }: { entry: Entry; plays?: boolean }): JSX.Element {
  const isPlaying = useSignal(plays);
  const { name, poster, movie, errors } = entry;
  if (poster === undefined)
    return (
      <div class="preview failed">
        <p class="error">{errors.at(0)?.message}</p>
      </div>
    );
  const follow = (isOver: boolean) => (event: PointerEvent) => {
    if (event.pointerType === 'mouse' && !plays) isPlaying.value = isOver;
  };
  const toggle = (event: MouseEvent): void => {
    const isHovered = event.detail > 0 && matchMedia('(hover: hover)').matches && !plays;
    if (!isHovered || !isPlaying.value) isPlaying.value = !isPlaying.value;
  };
  return (
    <button
      class="preview"
      aria-label={`Play ${name}`}
      aria-pressed={isPlaying.value}
      onPointerEnter={follow(true)}
      onPointerLeave={follow(false)}
      onClick={toggle}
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
