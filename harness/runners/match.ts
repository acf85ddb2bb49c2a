import type { Frame } from '../../renderer';
import { labelOf, provenanceOfFrame } from '../../renderer/internal';
import type { Folders, ProjectFolders } from '../common/folders';
import type { ToleranceSettings } from '../compare/tolerance';
import { askNow } from './ask-thread';
import type { Answer, Png } from './messages';
import { say, warnOfUnknown } from './output';
import type { Runner } from './runner';
import { suitesOf } from './scene-tests';

export interface GoldenOptions extends Partial<Pick<Folders, 'goldens' | 'out'>>, ToleranceSettings {
  /** The frame is meant to be of one colour. */
  blank?: boolean;
  /** For a PNG: which frame of the golden's name it is. By default 0. */
  frame?: number;
}

/** One call of a matcher. */
export interface Match {
  caller: string;
  /** The name of the test, if the runner tells it. */
  test: string;
  picture: unknown;
  name: string;
  options: GoldenOptions;
}

const OPTIONS = ['goldens', 'out', 'tolerance', 'otherDriverTolerance', 'blank', 'frame'];

/** The runs whose reports are still to be written, by their `out`. */
const unreported = new Map<string, { folders: ProjectFolders; file: string }>();
/** How often each test has matched each golden. */
const calls = new Map<string, number>();

/** Holds a frame, or the bytes of a PNG, to a golden. */
export function match({ caller, test, picture: given, name, options }: Match, runner: Runner): Answer {
  const picture = pictureOf(given, options);
  if (!picture) throw new Error(`${caller} takes a frame from renderFrames() or render(), or the bytes of a PNG file`);
  if (typeof name !== 'string' || !/^[^./\\][^/\\]*$/.test(name))
    throw new Error("a golden's name is a folder's name: no slash, and no dot at the start");
  warnOfUnknown(caller, options, OPTIONS);

  const { tolerance, otherDriverTolerance, blank } = options;
  const folders = runner.folders(options, name);
  const file = runner.file(folders);
  const key = JSON.stringify([file, test, folders.goldens, name, picture.label]);
  const count = (calls.get(key) ?? 0) + 1;
  calls.set(key, count);
  const run = {
    writing: runner.writing(),
    updateCommand: runner.updateCommand,
    provenance: provenanceOfFrame(given as object),
  };
  const answer = askNow('match', {
    picture,
    trial: { tolerance, otherDriverTolerance, blank, name, folders, ...run },
    file,
    call: count > 1 ? `${test} (${count})` : test,
  });
  say(answer.lines);
  unreported.set(folders.out, { folders, file });
  return answer;
}

/** Writes the reports of what was matched since the last time. */
export function reportMatches(): void {
  for (const { folders, file } of unreported.values())
    say(askNow('report', { folders, running: { file, suites: suitesOf(file) } }).lines);
  unreported.clear();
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
