import { randomUUID } from 'node:crypto';
import type { Frame } from '../../renderer';
import { labelOf, provenanceOfFrame } from '../../renderer/internal';
import type { Folders } from '../common/folders';
import type { ToleranceSettings } from '../compare/tolerance';
import type { Png } from '../goldens/match-run';
import type { Result } from '../results/result';
import { askNow } from './ask-thread';
import { warnOfUnknown } from './output';
import type { Runner } from './runner';

export interface GoldenOptions extends Partial<Pick<Folders, 'goldens' | 'out'>>, ToleranceSettings {
  /** The frame is meant to be of one colour. */
  blank?: boolean;
  /** For a PNG: which frame of the golden's name it is. By default 0. */
  frame?: number;
}

const OPTIONS = ['goldens', 'out', 'tolerance', 'otherDriverTolerance', 'blank', 'frame'];

/** The ids of the thread's sessions, by test file and `out`. */
const sessions = new Map<string, string>();
/** How often each attempt at a test has matched each golden. */
const calls = new Map<string, number>();

/** Holds a frame, or the bytes of a PNG, to a golden. `caller` is the name of the user's matcher. */
export function match(caller: string, given: unknown, name: string, options: GoldenOptions, runner: Runner): Result {
  const picture = pictureOf(given, options);
  if (!picture) throw new Error(`${caller} takes a frame from renderFrames() or render(), or the bytes of a PNG file`);
  if (typeof name !== 'string' || !/^[^./\\][^/\\]*$/.test(name))
    throw new Error("a golden's name is a folder's name: no slash, and no dot at the start");
  warnOfUnknown(caller, options, OPTIONS);

  const { tolerance, otherDriverTolerance, blank } = options;
  const folders = runner.folders(options, name);
  const file = runner.file(folders);
  const { name: test = name, attempt } = runner.test() ?? {};
  const key = JSON.stringify([file, test, attempt, folders.goldens, name, picture.label]);
  const count = (calls.get(key) ?? 0) + 1;
  calls.set(key, count);
  const id = sessions.get(`${file} ${folders.out}`) ?? randomUUID();
  sessions.set(`${file} ${folders.out}`, id);
  const result = askNow('match', {
    ...{ id, file, picture, name, folders, tolerance, otherDriverTolerance, blank },
    call: count > 1 ? `${test} (${count})` : test,
    writing: runner.writing(),
    updateCommand: runner.updateCommand,
    provenance: provenanceOfFrame(given as object),
  });
  if (!runner.hasEnd()) askNow('end', { id, isKept: true });
  return result;
}

/** Writes the reports of all that was matched. */
export function endMatches(): void {
  for (const id of sessions.values()) askNow('end', { id });
  sessions.clear();
}

/** Takes only what can be sent to a thread, whatever else a test has hung on the frame. */
function pictureOf(given: unknown, { frame = 0 }: GoldenOptions): Frame | Png | undefined {
  if (ArrayBuffer.isView(given)) {
    if (!Number.isSafeInteger(frame) || frame < 0) throw new Error('"frame" must be a whole number from 0 on');
    const png = new Uint8Array(given.buffer, given.byteOffset, given.byteLength).slice();
    return { png, number: frame, label: labelOf(frame) };
  }
  const {
    number,
    label,
    width,
    height,
    pixels,
    environment,
    inputs,
    warnings = [],
    notes = [],
  } = (given ?? {}) as Frame;
  if (!pixels || !environment || pixels.length !== 4 * width * height) return undefined;
  return { number, label, width, height, pixels: new Uint8Array(pixels), environment, inputs, warnings, notes };
}
