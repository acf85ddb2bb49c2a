import { LIMITS } from '../limits';
import type { Place, ProblemLog } from '../problem';

export type TokenKind = 'number' | 'word' | 'quoted' | 'end';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const APOSTROPHE = 0x27;
const STAR = 0x2a;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const POWERS_OF_TEN = Float64Array.from({ length: 13 }, (_, power) => Number(`1e${power}`));
const WORD_SLOTS = 2 ** 14;
const EXCERPT_BYTES = 160;

/**
 * Walks UTF-8 bytes one token at a time. The current token is held in fields, not in an object, and names are
 * shared: a long script has tens of millions of tokens.
 */
export class Lexer {
  kind: TokenKind = 'end';
  text = '';
  line = 1;
  /** Whether the token is the first on its line. */
  startsLine = true;
  /** The first number such as `1,234`, which is a decimal unless the file also has decimal points. */
  doubtfulComma?: Place;
  sawDecimalPoint = false;

  start = 0;
  lineStart = 0;
  private position = 0;
  private readonly single = new Float64Array(1);
  /** By a hash; a clash only means that a name is decoded again. */
  private readonly words = new Array<{ start: number; end: number; text: string } | undefined>(WORD_SLOTS).fill(
    undefined,
  );

  constructor(
    private readonly bytes: Buffer,
    private readonly file: string,
    private readonly log: ProblemLog,
  ) {
    this.next();
    this.startsLine = true;
  }

  next(): void {
    const { bytes } = this;
    const line = this.line;
    const start = (this.start = this.skipBlanks());
    this.startsLine = this.line !== line;
    if (start >= bytes.length) {
      this.kind = 'end';
      this.startsLine = true;
    } else if (bytes[start] === QUOTE || bytes[start] === APOSTROPHE) this.readQuoted(start);
    else if (bytes[start] <= NINE && this.readPlainNumbers(start, this.single, 0, 1) > 0) this.kind = 'number';
    else this.readWord(start);
  }

  get value(): number {
    return this.single[0];
  }

  /** Takes the current number, and as many plain ones after it as it can up to `end`. Returns the next free index. */
  takeNumbers(into: Float64Array, index: number, end: number): number {
    into[index] = this.single[0];
    const gap = this.bytes[this.position];
    const reached =
      gap === SPACE || gap === TAB ? this.readPlainNumbers(this.position + 1, into, index + 1, end) : index + 1;
    this.next();
    return reached;
  }

  skipLine(): void {
    while (!this.startsLine) this.next();
  }

  /** Whether nothing follows the current token on its line. */
  get endsLine(): boolean {
    return /^[ \t]*([\r\n#]|\/[*/]|$)/.test(
      this.bytes.toString('latin1', this.position, this.position + EXCERPT_BYTES),
    );
  }

  /** The current token as it was written. */
  get spelling(): string {
    return this.bytes.toString('utf8', this.start, Math.min(this.position, this.start + LIMITS.nameLength));
  }

  place(line = this.line, lineStart = this.lineStart, start = this.start): Place {
    const { bytes, file } = this;
    const [excerpt] = bytes.toString('utf8', lineStart, lineStart + EXCERPT_BYTES).split(/[\r\n]/, 1);
    const before = start - lineStart;
    const column = 1 + (before > EXCERPT_BYTES ? before : bytes.toString('utf8', lineStart, start).length);
    return { file, line, column, excerpt };
  }

  private skipBlanks(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) at = this.passLineEnd(at);
      else if (byte <= SPACE) at++;
      else if (byte > SLASH) break;
      else if (byte === SLASH && bytes[at + 1] === STAR) at = this.passComment(at);
      else if (byte === HASH || (byte === SLASH && bytes[at + 1] === SLASH)) {
        while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
      } else break;
    }
    return at;
  }

  private passLineEnd(at: number): number {
    this.line++;
    return (this.lineStart = at + (this.bytes[at] === CR && this.bytes[at + 1] === LF ? 2 : 1));
  }

  private passComment(start: number): number {
    const { bytes } = this;
    const close = bytes.indexOf('*/', start + 2);
    if (close < 0) {
      const place = this.place(this.line, this.lineStart, start);
      this.log.error(place, 'this comment is never closed, so the file may be cut off; add */ or copy the file again');
      return bytes.length;
    }
    for (let at = start; at < close;) at = bytes[at] === LF || bytes[at] === CR ? this.passLineEnd(at) : at + 1;
    return close + 2;
  }

  private readQuoted(start: number): void {
    const { bytes } = this;
    const quote = bytes[start];
    let end = start + 1;
    for (const { length } = bytes; end < length; end++) {
      const byte = bytes[end];
      if (byte === quote || byte === LF || byte === CR) break;
    }
    const closed = end < bytes.length && bytes[end] === quote;
    this.kind = closed ? 'quoted' : 'word';
    this.text = this.share(closed ? start + 1 : start, end);
    this.position = closed ? end + 1 : end;
  }

  /**
   * The common case: a run of numbers on one line, each of up to 12 digits and a point, which one division rounds
   * correctly. Reads from `start` into `into[first]` and on, stops before `end` or anything else, and returns where.
   */
  private readPlainNumbers(start: number, into: Float64Array, first: number, end: number): number {
    const { bytes } = this;
    const last = bytes.length - 1;
    let index = first;
    for (let at = start; index < end && at < last; index++) {
      const from = at;
      let byte = bytes[at];
      const negative = byte === MINUS;
      if (negative) byte = bytes[++at];
      let value = 0;
      let count = 0;
      let decimals = 0;
      for (; byte >= ZERO && byte <= NINE && at < last; byte = bytes[++at], count++) value = value * 10 + (byte - ZERO);
      if (byte === POINT && at < last) {
        for (byte = bytes[++at]; byte >= ZERO && byte <= NINE && at < last; byte = bytes[++at], decimals++)
          value = value * 10 + (byte - ZERO);
      }
      if (count + decimals === 0 || count + decimals > 12 || byte > SPACE) break;
      if (decimals > 0) this.sawDecimalPoint = true;
      into[index] = (negative ? 0 - value : value) / POWERS_OF_TEN[decimals];
      this.start = from;
      this.position = at;
      if (byte !== SPACE && byte !== TAB) return index + 1;
      at++;
    }
    return index;
  }

  private readWord(start: number): void {
    const { bytes } = this;
    let end = start + 1;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (
        byte <= SLASH &&
        (byte <= SPACE ||
          byte === QUOTE ||
          byte === HASH ||
          (byte === SLASH && (bytes[end + 1] === STAR || bytes[end + 1] === SLASH)))
      )
        break;
    }
    this.position = end;
    if (bytes[start] <= NINE && this.readOtherNumber()) return;
    this.kind = 'word';
    this.text = this.share(start, end);
  }

  /** Exponents, long mantissas, decimal commas, and a comma that separates numbers. */
  private readOtherNumber(): boolean {
    const end = this.bytes[this.position - 1] === COMMA ? this.position - 1 : this.position;
    if (end - this.start > LIMITS.nameLength) return false;
    const text = this.bytes.toString('latin1', this.start, end);
    if (!/^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(text)) return false;
    if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) this.doubtfulComma ??= this.place();
    this.sawDecimalPoint ||= text.includes('.');
    this.kind = 'number';
    this.single[0] = Number(text.replace(',', '.')) + 0;
    return true;
  }

  private share(start: number, fullEnd: number): string {
    const { bytes } = this;
    const end = Math.min(fullEnd, start + LIMITS.nameLength);
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) & (WORD_SLOTS - 1);
    const known = this.words[hash];
    if (known && known.end - known.start === end - start) {
      let at = start;
      while (at < end && bytes[at] === bytes[at - start + known.start]) at++;
      if (at === end) return known.text;
    }
    const text = bytes.toString('utf8', start, end);
    this.words[hash] = { start, end, text };
    return text;
  }
}
