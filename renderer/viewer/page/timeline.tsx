import type { JSX } from 'preact';
import { seek, togglePlaying } from './playback';
import { frameCount, index, isPlaying, job, loops } from './state';

export function Timeline(): JSX.Element {
  const labels = job.value?.labels ?? [];
  const numberOf = (label = ''): string => label.replace(/^(-?)0+(?=\d)/, '$1');
  return (
    <footer hidden={frameCount.value < 2}>
      <button id="play" title="Space" onClick={togglePlaying}>
        {isPlaying.value ? 'Pause' : 'Play'}
      </button>
      <button aria-label="Previous frame" title="Left arrow" onClick={() => seek(index.value - 1)}>
        ‹
      </button>
      <button aria-label="Next frame" title="Right arrow" onClick={() => seek(index.value + 1)}>
        ›
      </button>
      <input
        type="range"
        aria-label="Frame"
        max={frameCount.value - 1}
        value={index.value}
        onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
      />
      <span id="number">
        {numberOf(labels[index.value])} / {numberOf(labels.at(-1))}
      </span>
      <button title="L" aria-pressed={loops.value} onClick={() => (loops.value = !loops.value)}>
        Loop
      </button>
    </footer>
  );
}
