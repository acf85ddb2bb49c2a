import { LIMITS } from '../limits';
import type { Place, ProblemLog } from '../problem';

export type TokenKind = 'number' | 'word' | 'quoted' | 'end';

const [LF, CR, SPACE, QUOTE, HASH, APOSTROPHE, STAR, PLUS, COMMA, MINUS, POINT, SLASH, ZERO] =
  Buffer.from('\n\r "#\'*+,-./0');
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const EXCERPT_BYTES = 160;

/**
 * Walks UTF-8 bytes one token at a time. The current token is held in fields, not in an object, and names are
 * shared: a long script has tens of millions of tokens.
 */
export class Lexer {
  kind: TokenKind = 'end';
  value = 0;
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
  private readonly words = new Map<number, { start: number; end: number; text: string }>();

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
    else if (!this.readPlainNumber(start)) this.readWord(start);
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
    let end = start + 1;
    while (end < bytes.length && bytes[end] !== bytes[start] && bytes[end] !== LF && bytes[end] !== CR) end++;
    const closed = bytes[end] === bytes[start];
    this.kind = closed ? 'quoted' : 'word';
    this.text = this.share(closed ? start + 1 : start, end);
    this.position = closed ? end + 1 : end;
  }

  /** The common case: up to 15 digits and a point, which one division rounds correctly. */
  private readPlainNumber(start: number): boolean {
    const { bytes } = this;
    const { length } = bytes;
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let at = first;
    let point = -1;
    let digits = 0;
    for (; at < length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === POINT && point < 0) point = at;
      else break;
    }
    const count = at - first - (point < 0 ? 0 : 1);
    if (count === 0 || count > 15 || (at < length && bytes[at] > SPACE)) return false;
    if (point >= 0) {
      digits /= POWERS_OF_TEN[at - point - 1];
      this.sawDecimalPoint = true;
    }
    this.kind = 'number';
    this.value = bytes[start] === MINUS ? 0 - digits : digits;
    this.position = at;
    return true;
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
    if (bytes[start] <= ZERO + 9 && this.readOtherNumber()) return;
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
    this.value = Number(text.replace(',', '.')) + 0;
    return true;
  }

  private share(start: number, fullEnd: number): string {
    const { bytes } = this;
    const end = Math.min(fullEnd, start + LIMITS.nameLength);
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) & 0xfffff;
    const known = this.words.get(hash);
    if (known && known.end - known.start === end - start) {
      let at = start;
      while (at < end && bytes[at] === bytes[at - start + known.start]) at++;
      if (at === end) return known.text;
    }
    const text = bytes.toString('utf8', start, end);
    this.words.set(hash, { start, end, text });
    return text;
  }
}
