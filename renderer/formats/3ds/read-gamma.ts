import { LIMITS } from '../limits';
import type { Colour } from '../values';
import type { Chunk } from './chunk';
import { entriesOf, Id } from './chunk-ids';
import type { Displayed, Scene } from './scene';

/** The displayed and the linear form of a colour are each stored as a byte, so either may be off by this much. */
const STEP = 1.01 / 255;

/** Whether a channel's two values are the same one under a gamma, as far as bytes can tell. */
export function agreeUnderGamma(shown: number, linear: number, gamma: number): boolean {
  return linear >= Math.max(shown - STEP, 0) ** gamma - STEP && linear <= (shown + STEP) ** gamma + STEP;
}

/** The gamma that a project's settings give, else the one that its pairs of colours show. */
export function readGamma(settings: Map<number, Chunk>, scene: Scene): Scene['gamma'] {
  const [use, output] = [settings.get(Id.useGamma), settings.get(Id.outputGamma)];
  // A switch is on by being there, unless it holds a zero.
  if (use && use.left > 0 && use.u8() === 0) return { value: 1, source: 'settings' };
  const set = use && output?.left === 4 ? Number(output.f32().toFixed(2)) : 0;
  if (set >= LIMITS.leastGamma && set <= LIMITS.mostGamma) return { value: set, source: 'settings' };
  const value = gammaOfPairs([...scene.materials, scene.background, scene.atmosphere ?? {}].flatMap(pairsOf));
  return value === 1 ? undefined : { value, source: 'colours' };
}

type Pair = [display: number, linear: number];

/**
 * Each channel as it was displayed and as linear light. Black and full channels are the same under any gamma, and so
 * are left out.
 */
function pairsOf(thing: object): Pair[] {
  const { display = {} } = thing as Displayed<string>;
  return entriesOf(display)
    .flatMap(([field, shown]) => shown.map((value, at): Pair => [value, (thing as Record<string, Colour>)[field][at]]))
    .filter(([shown]) => shown > 4 * STEP && shown < 1 - 8 * STEP);
}

/** The gamma that explains most pairs, if that is over half. Of several that explain as many, the roundest. */
function gammaOfPairs(all: Pair[]): number {
  const pairs = all.slice(0, 1000);
  const misfit = (gamma: number): number =>
    pairs.filter(([shown, linear]) => !agreeUnderGamma(shown, linear, gamma)).length;
  if (misfit(1) <= pairs.length / 2) return 1;
  const hundredths = Array.from({ length: 251 }, (_, step) => 50 + step);
  const misfits = hundredths.map((value) => misfit(value / 100));
  const least = Math.min(...misfits);
  if (least >= pairs.length / 2) return 1;
  const best = hundredths.filter((_, at) => misfits[at] === least);
  const round = best.filter((value) => value % 10 === 0);
  // Very dark colours fit many gammas. 3D Studio's default is then the likeliest.
  return (round.includes(180) ? 180 : round.length > 0 ? round[round.length >> 1] : best[best.length >> 1]) / 100;
}
