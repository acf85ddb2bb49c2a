import type { Scores } from '../../compare/scores';

export interface PlotPoint {
  frame: string;
  scores: Scores;
  isSelected: boolean;
  select: () => void;
}

const SVG = 'http://www.w3.org/2000/svg';
const LINES: [name: keyof Scores, label: string, colour: string, digits: number][] = [
  ['psnr', 'PSNR, dB', '#6fb1ff', 1],
  ['ssim', 'SSIM', '#6fcf8a', 3],
  ['overlap', 'Overlap', '#f0c35c', 3],
  ['colourDifference', 'Colour difference', '#ff8078', 2],
];

/** Draws each score over the frames, on a scale of its own. A click leads to the nearest frame's pair. */
export function drawPlots(parent: HTMLElement, points: PlotPoint[]): void {
  parent.hidden = points.length < 2;
  parent.replaceChildren();
  for (const [name, label, colour, digits] of parent.hidden ? [] : LINES) {
    const finite = points.flatMap(({ scores }) => scores[name] ?? []).sort((a, b) => a - b);
    const [low = 0, high = 0] = [finite.at(0), finite.at(-1)];
    const figure = parent.appendChild(document.createElement('figure'));
    const range = finite.length > 0 ? `${low.toFixed(digits)} to ${high.toFixed(digits)}` : 'infinite';
    figure.appendChild(document.createElement('figcaption')).textContent = `${label}: ${range}`;

    const svg = add(figure, 'svg', {
      viewBox: `0 -5 ${points.length} 110`,
      preserveAspectRatio: 'none',
      role: 'img',
      'aria-label': `${label} by frame`,
    });
    const at = points.findIndex(({ isSelected }) => isSelected) + 0.5;
    add(svg, 'path', { d: `M${at} -5V105`, stroke: '#fff8' });
    // Equal pictures have no PSNR, and are drawn at the top.
    const heightOf = (value: number | null): number =>
      value === null ? 0 : high > low ? (100 * (high - value)) / (high - low) : 50;
    add(svg, 'polyline', {
      points: points.map(({ scores }, x) => `${x + 0.5},${heightOf(scores[name])}`).join(' '),
      stroke: colour,
    });

    const pointed = ({ clientX }: MouseEvent): PlotPoint => {
      const { left, width } = svg.getBoundingClientRect();
      return points[Math.max(Math.min(Math.floor(((clientX - left) / width) * points.length), points.length - 1), 0)];
    };
    figure.onclick = (event) => pointed(event).select();
    figure.onpointermove = (event) => (figure.title = `frame ${pointed(event).frame}`);
  }
}

function add(parent: Element, tag: string, attributes: Record<string, string>): Element {
  const child = parent.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  return child;
}
