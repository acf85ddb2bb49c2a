import { closest, distance } from 'fastest-levenshtein';
import { checkLimit, LIMITS } from '../limits';
import { InputError, type Place, type ProblemLog } from '../problem';
import { toUtf8 } from '../text';
import { AXIS_VIEWS, type AxisViewName, type View } from '../values';
import { Arguments } from './arguments';
import {
  readAxisView,
  readCamera,
  readFrameNumber,
  readLight,
  readMorph,
  readSpotlight,
  readTransform,
  readUserView,
} from './commands';
import { Lexer } from './lexer';
import type { Script, ScriptFrame } from './script';
import { unnumberedFrames } from './unnumbered-frames';

const COMMANDS = [
  'frame',
  'transform',
  'morph',
  'light',
  'spotlight',
  'camera',
  'user',
  ...AXIS_VIEWS,
  'version',
  'vue',
];

/** Reads all that can be read of a script. What cannot goes to `log`, and the caller decides whether to go on. */
export function readVue(bytes: Uint8Array, file: string, log: ProblemLog): Script {
  checkLimit({ file }, bytes.length, LIMITS.fileBytes, 'bytes');
  return new ScriptReader(new Lexer(toUtf8(bytes), file, log), file, log).read();
}

class ScriptReader {
  private version = 0;
  private readonly frames: ScriptFrame[] = [];
  /** What stands before the first `frame` line, which in a Dark Forces script is everything. */
  private readonly loose: ScriptFrame = { number: 0, objects: [], lights: [] };
  private readonly looseViews: View[] = [];
  private firstLoose?: Place;
  private frame = this.loose;
  private commands = 0;
  private errors = 0;
  private readonly args: Arguments;

  constructor(
    private readonly lexer: Lexer,
    private readonly file: string,
    private readonly log: ProblemLog,
  ) {
    this.args = new Arguments(lexer);
  }

  read(): Script {
    const { lexer, log, file } = this;
    // Past this many errors the file is no script, and wording more of them only takes time.
    while (lexer.kind !== 'end' && this.errors < 1000) {
      const word = lexer.kind === 'word' ? lexer.text.toLowerCase() : '';
      if (COMMANDS.includes(word)) this.tryCommand(word);
      else this.skipStray(word);
      if (++this.commands > LIMITS.scriptCommands)
        checkLimit(lexer.place(), this.commands, LIMITS.scriptCommands, 'commands');
    }
    if (lexer.doubtfulComma && lexer.sawDecimalPoint) {
      log.error(
        lexer.doubtfulComma,
        'this comma could mark decimals or thousands, as the file has decimal points too; write the number with a point or without the comma',
      );
    }
    let { frames } = this;
    if (frames.length === 0) frames = unnumberedFrames(this.loose, this.looseViews, file);
    else if (this.firstLoose)
      log.warn(this.firstLoose, 'commands before the first frame line are not drawn; put a frame line above them');
    if (frames.length === 0 && !log.failed) {
      log.error(
        { file },
        'there is no frame, transform or view command in this file; check that it is a 3D Studio script',
      );
    }
    return { version: this.version, frames };
  }

  private tryCommand(command: string): void {
    const { lexer, args } = this;
    args.begin(command);
    lexer.next();
    const startsWithWord = lexer.kind === 'word' && !lexer.startsLine;
    try {
      this.readCommand(command);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A title such as "Camera test 2" or "Top secret" begins like a command.
      if (this.commands === 0 && startsWithWord && args.found < 2)
        this.log.warn(args.place, 'this line is no command, so it is skipped; start it with # to make it a comment');
      else {
        this.errors++;
        this.log.absorb(error);
      }
      lexer.skipLine();
    }
    if (this.frames.length > LIMITS.scriptFrames)
      checkLimit(args.place, this.frames.length, LIMITS.scriptFrames, 'frames');
  }

  private readCommand(command: string): void {
    const { args, frame } = this;
    if (command === 'frame') return this.startFrame();
    if (command === 'version' || command === 'vue') return this.readHeader();
    if (command === 'transform') frame.objects.push(readTransform(args));
    else if (command === 'spotlight') frame.lights.push(readSpotlight(args));
    else if (command === 'light') frame.lights.push(readLight(args));
    else if (command === 'morph') frame.objects.push(readMorph(args));
    else if (command === 'camera') this.setView(readCamera(args));
    else if (command === 'user') this.setView(readUserView(args));
    else this.setView(readAxisView(args, command as AxisViewName));
    if (frame === this.loose) this.firstLoose ??= args.place;
  }

  private startFrame(): void {
    const { args } = this;
    this.frame = {
      number: readFrameNumber(args),
      objects: [],
      lights: [],
      view: undefined,
      line: args.line,
      column: args.column,
    };
    this.frames.push(this.frame);
  }

  private readHeader(): void {
    const { args, lexer } = this;
    if (args.command === 'vue' && lexer.startsLine && lexer.kind !== 'number') return;
    const [version] = args.numbers(1, 'a number such as 201');
    if (this.frames.length > 0 && version > 200 !== this.version > 200) {
      throw args.fail(
        `version ${version} has another matrix space than the frames above; keep the two parts in separate files`,
      );
    }
    this.version = version;
  }

  private setView(view: View): void {
    if (this.frame === this.loose) this.looseViews.push(view);
    else if (this.frame.view) {
      this.log.warn(
        this.args.place,
        `frame ${this.frame.number} has a view already, which this one replaces; is a frame line missing?`,
      );
    }
    this.frame.view = view;
  }

  private skipStray(word: string): void {
    const { lexer, args, log } = this;
    const guess = word.length > 3 && word.length < 12 ? closest(word, COMMANDS) : '';
    const isTypo = guess !== '' && distance(word, guess) <= 2;
    const place = lexer.place();
    const found = lexer.spelling;
    args.begin('frame');
    lexer.next();
    // Skipping a mistyped frame line would pour its objects into the frame before.
    if (isTypo && guess === 'frame' && !lexer.startsLine && lexer.kind === 'number' && lexer.endsLine) {
      log.warn(place, `"${found}" is read as "frame"; correct it`);
      log.attempt(() => this.startFrame());
      return;
    }
    const remedy = isTypo ? `did you mean "${guess}"?` : 'remove it, or start it with # to make it a comment';
    log.warn(place, `"${found}" is no command, so the line is skipped from here; ${remedy}`);
    lexer.skipLine();
  }
}
