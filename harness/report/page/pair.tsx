import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ReportEntry } from '../report-data';
import { type Mode, PairView } from './pair-view';
import { loadPictures } from './pictures';

const MODES: [Mode, string][] = [
  ['side', 'Side by side'],
  ['swipe', 'Swipe'],
  ['blink', 'Blink'],
  ['difference', 'Difference ×16'],
];

/** The golden and the new picture, with the tools to study them. */
export function Pair({ entry }: { entry: ReportEntry }): JSX.Element {
  const [canvas, view] = [useRef<HTMLCanvasElement>(null), useRef<PairView>()];
  const [mode, readings] = [useSignal<Mode>('side'), useSignal({ zoom: 1, values: '' })];
  useLayoutEffect(() => {
    if (canvas.current) view.current ??= new PairView(canvas.current, (state) => (readings.value = state));
    let isWanted = true;
    void loadPictures(entry).then(
      (pictures) => isWanted && view.current?.show(pictures, entry.captions, entry.difference),
    );
    return () => (isWanted = false);
  }, [entry]);
  const isEmpty = !entry.pictures.actual;
  return (
    <>
      <div id="tools" hidden={isEmpty}>
        {MODES.map(([one, text], at) => (
          <button
            aria-keyshortcuts={String(at + 1)}
            aria-pressed={mode.value === one}
            onClick={() => view.current?.setMode((mode.value = one))}
          >
            {text} <kbd>{at + 1}</kbd>
          </button>
        ))}
        <span class="gap" />
        <button id="mark" aria-keyshortcuts="m" hidden={!entry.difference} onClick={() => view.current?.goToMark()}>
          Largest change <kbd>m</kbd>
        </button>
        <button aria-label="Zoom out" aria-keyshortcuts="-" onClick={() => view.current?.zoomBy(0.5)}>
          −
        </button>
        <output id="zoom">{Math.round(100 * readings.value.zoom)}%</output>
        <button aria-label="Zoom in" aria-keyshortcuts="+ =" onClick={() => view.current?.zoomBy(2)}>
          +
        </button>
        <button aria-keyshortcuts="0" onClick={() => view.current?.fit()}>
          Fit <kbd>0</kbd>
        </button>
      </div>
      <canvas id="view" ref={canvas} hidden={isEmpty} />
      <footer>
        <output id="values">{readings.value.values}</output>
        <span>
          <kbd>j</kbd> <kbd>k</kbd> next and previous · <kbd>f</kbd> fold · <kbd>x</kbd> tick · <kbd>c</kbd> copy ·
          wheel zooms · drag pans, in swipe with Shift
        </span>
      </footer>
    </>
  );
}
