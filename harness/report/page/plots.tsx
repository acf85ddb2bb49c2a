import type { JSX } from 'preact';
import type { Scores } from '../../compare/scores';
import type { ReportEntry } from '../report-data';
import { report, selected } from './state';

interface Line {
  name: keyof Scores;
  label: string;
  colour: string;
  digits: number;
}

const LINES: Line[] = [
  { name: 'psnr', label: 'PSNR, dB', colour: '#6fb1ff', digits: 1 },
  { name: 'ssim', label: 'SSIM', colour: '#6fcf8a', digits: 3 },
  { name: 'overlap', label: 'Overlap', colour: '#f0c35c', digits: 3 },
  { name: 'colourDifference', label: 'Colour difference', colour: '#ff8078', digits: 2 },
];

/** A click goes up to this many pixels sideways for a point that is nearer in height. */
const REACH = 12;

/** Each score over the frames of the chosen scene, on a scale of its own. A click chooses the nearest frame. */
export function Plots({ chosen }: { chosen: ReportEntry }): JSX.Element | null {
  const frames = report.entries
    .filter(
      ({ scores, scene, suite, backend }) =>
        scores && scene === chosen.scene && suite === chosen.suite && backend === chosen.backend,
    )
    .sort((a, b) => parseInt(a.frame ?? '') - parseInt(b.frame ?? ''));
  if (!chosen.scores || frames.length < 2) return null;
  return (
    <div id="plots">
      {LINES.map((line) => (
        <Plot {...line} frames={frames} at={frames.indexOf(chosen)} />
      ))}
    </div>
  );
}

function Plot({ name, label, colour, digits, frames, at }: Line & { frames: ReportEntry[]; at: number }): JSX.Element {
  const values = frames.map(({ scores }) => scores?.[name] ?? null);
  const finite = values.filter((value) => value !== null).sort((a, b) => a - b);
  const [low = 0, high = 0] = [finite.at(0), finite.at(-1)];
  // Equal pictures have no PSNR, and are drawn at the top.
  const heightOf = (value: number | null): number =>
    value === null ? 0 : high > low ? (100 * (high - value)) / (high - low) : 50;
  // Several frames may share a column of the screen, so the height counts too.
  const pointed = ({ clientX, clientY, currentTarget }: JSX.TargetedMouseEvent<HTMLElement>): ReportEntry => {
    const { left, top, width, height } = (currentTarget.lastElementChild ?? currentTarget).getBoundingClientRect();
    const distances = values.map((value, x) => {
      const across = Math.abs(left + ((x + 0.5) * width) / frames.length - clientX);
      const down = Math.abs(top + ((heightOf(value) + 5) * height) / 110 - clientY);
      return across + (REACH * down) / height;
    });
    return frames[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
  };
  return (
    <figure
      onClick={(event) => (selected.value = pointed(event))}
      onMouseMove={(event) => (event.currentTarget.title = `frame ${pointed(event).frame}`)}
    >
      <figcaption>
        {label}: {finite.length > 0 ? `${low.toFixed(digits)} to ${high.toFixed(digits)}` : 'infinite'}
      </figcaption>
      <svg viewBox={`0 -5 ${frames.length} 110`} preserveAspectRatio="none" role="img" aria-label={`${label} by frame`}>
        <path d={`M${at + 0.5} -5V105`} stroke="#fff8" />
        <polyline points={values.map((value, x) => `${x + 0.5},${heightOf(value)}`).join(' ')} stroke={colour} />
      </svg>
    </figure>
  );
}
