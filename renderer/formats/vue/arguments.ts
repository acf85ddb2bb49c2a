import { LIMITS } from '../limits';
import { inputError, type InputError, type Place } from '../problem';
import type { Lexer } from './lexer';

/** Reads the arguments of one command after another, and words the errors about them. */
export class Arguments {
  command = '';
  line = 0;
  start = 0;
  /** How many numbers the command has had so far. */
  found = 0;
  private lineStart = 0;
  private readonly scratch = new Float64Array(12);

  constructor(private readonly lexer: Lexer) {}

  /** Notes that the lexer's current word is a command. */
  begin(command: string): void {
    ({ line: this.line, lineStart: this.lineStart, start: this.start } = this.lexer);
    this.command = command;
    this.found = 0;
  }

  get column(): number {
    return this.start - this.lineStart + 1;
  }

  get place(): Place {
    return this.lexer.place(this.line, this.lineStart, this.start);
  }

  fail(message: string): InputError {
    return inputError(this.place, message);
  }

  name(): string {
    const { lexer } = this;
    if (lexer.kind !== 'quoted' && lexer.startsLine) throw this.fail(`${this.command} needs a name in double quotes`);
    if (lexer.kind === 'word' && lexer.text.startsWith('"')) {
      throw inputError(lexer.place(), 'this name has no closing quote; add one');
    }
    const name = lexer.kind === 'number' ? lexer.spelling : lexer.text;
    lexer.next();
    return name;
  }

  /** Reads `count` numbers, over several lines if need be. The result is valid until the next call. */
  numbers(count: number, expected: string): Float64Array {
    const { lexer, scratch } = this;
    for (let index = 0; index < count;) {
      if (lexer.kind !== 'number' || !(Math.abs(lexer.value) <= LIMITS.magnitude))
        throw this.notANumber(index, expected);
      const reached = lexer.takeNumbers(scratch, index, count);
      this.found += reached - index;
      index = reached;
    }
    return scratch;
  }

  /** The optional shadow flag: on the same line, or wrapped to a line of its own. */
  flag(): boolean {
    const { lexer } = this;
    const { value } = lexer;
    if (lexer.kind !== 'number') return false;
    if (lexer.startsLine && !(/^[01]$/.test(lexer.spelling) && lexer.endsLine)) return false;
    this.found++;
    lexer.next();
    return value !== 0;
  }

  /** More numbers than the command takes mean that one of them is not what it seems, so none can be trusted. */
  end(count: number, expected: string): void {
    const { lexer } = this;
    let found = count;
    for (; lexer.kind === 'number' && !lexer.startsLine; lexer.next()) found++;
    if (found > count) throw this.fail(`${this.command} needs ${expected}, found ${found}; remove the extra ones`);
  }

  private notANumber(found: number, expected: string): InputError {
    const { lexer, command } = this;
    if (lexer.kind === 'number') {
      return inputError(
        lexer.place(),
        `${lexer.spelling} is over the limit of ${LIMITS.magnitude}; scale the scene down`,
      );
    }
    if (!lexer.startsLine) {
      return inputError(
        lexer.place(),
        `${command} needs a number here, found ${lexer.spelling}; replace it with one such as -12.5`,
      );
    }
    const remedy = lexer.kind === 'end' ? 'the file ends here, so it may be cut off' : 'add the missing ones';
    return this.fail(`${command} needs ${expected}, found ${found}; ${remedy}`);
  }
}
