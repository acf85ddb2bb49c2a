import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { Menu } from '../../ui/controls';
import { indexOfFrame, numberOf, pauseAt, seek, togglePlaying } from './playback';
import { frameCount, index, isPlaying, job, loops, serverError, speed } from './state';

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];

/**
 * The timeline keeps its room where there is nothing to play, so that the picture's size does not depend on the file.
 */
export function Timeline(): JSX.Element {
  return (
    <footer style={{ visibility: frameCount.value < 2 ? 'hidden' : undefined }}>
      <button id="play" title="Space" onClick={togglePlaying}>
        {isPlaying.value ? 'Pause' : 'Play'}
      </button>
      <button aria-label="Previous frame" title="Left arrow" onClick={() => pauseAt(index.value - 1)}>
        ‹
      </button>
      <button aria-label="Next frame" title="Right arrow" onClick={() => pauseAt(index.value + 1)}>
        ›
      </button>
      <input
        type="range"
        aria-label="Frame"
        max={frameCount.value - 1}
        value={index.value}
        disabled={Boolean(serverError.value)}
        onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
      />
      <FrameNumber />
      <Menu
        label="Speed"
        value={String(speed.value)}
        onChange={(value) => (speed.value = Number(value))}
        choices={SPEEDS.map((one) => [String(one), `${one}×`])}
      />
      <button title="L" aria-pressed={loops.value} onClick={() => (loops.value = !loops.value)}>
        Loop
      </button>
    </footer>
  );
}

function FrameNumber(): JSX.Element {
  const labels = job.value?.labels ?? [];
  /** While the field has the focus, playing does not write over it. */
  const typed = useSignal<string | undefined>(undefined);
  return (
    <span id="number">
      <input
        aria-label="Frame number"
        inputMode="numeric"
        value={typed.value ?? numberOf(labels[index.value])}
        onFocus={({ currentTarget }) => ((typed.value = currentTarget.value), currentTarget.select())}
        onInput={({ currentTarget }) => (typed.value = currentTarget.value)}
        onChange={({ currentTarget }) => seek(indexOfFrame(currentTarget.value, labels) ?? index.value)}
        onKeyDown={({ key }) => key === 'Enter' && document.querySelector('canvas')?.focus()}
        onBlur={() => (typed.value = undefined)}
      />{' '}
      / {numberOf(labels.at(-1))}
    </span>
  );
}
