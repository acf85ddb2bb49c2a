import { checkLimit, LIMITS } from '../limits';
import { inputError, type Place, type ProblemLog } from '../problem';
import { fileOf, indexAt, type Line, linesOf, numberAt } from './lines';

const TICKS_A_SECOND = 145;
/** Frames a second without a FRAME_RATE line. */
export const GAME_RATE = TICKS_A_SECOND / 9;

/** A `VUE` or `VUE_APPEND` line. */
export interface Clip {
  script: string;
  /** Whose lines are taken. Undefined for every line. */
  name?: string;
  place: Place;
}

/** An object of a level that a script moves. */
export interface MovingObject {
  /** The file of its model. Undefined for a sprite or marker. */
  model?: string;
  /** Played one after another. A `VUE` line replaces those before it, and `VUE_APPEND` adds to them. */
  clips: Clip[];
  rate: number;
}

/** Reads an .O. Only the objects that have a script are kept, and only their faults are errors. */
export function readObjectList(bytes: Uint8Array, file: string, log: ProblemLog): MovingObject[] {
  const models: string[] = [];
  const objects: MovingObject[] = [];
  let current: { line: Line; object: MovingObject } | undefined;
  for (const line of linesOf(bytes, file)) {
    const { key, words, place } = line;
    if (key === 'POD') models.push(fileOf(line));
    else if (key === 'CLASS') current = { line, object: { clips: [], rate: GAME_RATE } };
    if (!current) continue;
    const { line: head, object } = current;
    if (key === 'FRAME_RATE') object.rate = log.attempt(() => rateOf(line)) ?? GAME_RATE;
    else if (key === 'VUE' || key === 'VUE_APPEND') {
      if (words.length < 2) log.error(place, `${key} names no script; write it like ${key}: TIE.VUE "TIE"`);
      else {
        if (object.clips.length === 0) {
          object.model = log.attempt(() => modelOf(head, models));
          objects.push(object);
        }
        if (key === 'VUE') object.clips = [];
        object.clips.push({ script: words[1], name: words[2] === '*' ? undefined : words.at(2) || undefined, place });
      }
      checkLimit(
        place,
        Math.max(objects.length, object.clips.length),
        LIMITS.movingObjects,
        'objects or scripts of one',
      );
    }
  }
  return objects;
}

/** The palette that a .LEV names. */
export function readLevelPalette(bytes: Uint8Array, file: string): string | undefined {
  for (const line of linesOf(bytes, file)) if (line.key === 'PALETTE') return fileOf(line);
  return undefined;
}

function modelOf(line: Line, models: string[]): string | undefined {
  const words = line.words.map((word) => word.toUpperCase());
  if (words[1] !== '3D') return undefined;
  if (!words.includes('DATA'))
    throw inputError(line.place, 'this object names no model; add DATA: and the number of a POD line');
  return models[indexAt(line, words.indexOf('DATA') + 1, models.length, 'POD line')];
}

/** The game holds each frame for a whole number of its ticks, so it seldom plays at the rate that is asked for. */
function rateOf(line: Line): number {
  const rate = numberAt(line, 1, 'frames a second');
  if (rate >= 0.1) return TICKS_A_SECOND / Math.max(Math.floor((TICKS_A_SECOND + 0.5) / rate), 1);
  throw inputError(line.place, `the frame rate must be at least 0.1, found ${rate}; 20 is usual`);
}
