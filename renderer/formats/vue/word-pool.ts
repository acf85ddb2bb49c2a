import { LIMITS } from '../limits';
import { sameBytes } from './same-bytes';

/** A word or a quoted name, and one place in the file where it stands. */
export interface Word {
  start: number;
  length: number;
  quoted: boolean;
  text: string;
  /** The keyword that it spells, in any letter case; else empty. */
  keyword: string;
  hash: number;
}

const SLOT_BITS = 14;

/**
 * Remembers the words of a script. Every frame repeats much the same words in the same order, so the next one can be
 * guessed from the last but one and its own first bytes. A right guess costs one comparison; a wrong one only means
 * that the word is scanned and decoded again.
 */
export class WordPool {
  private readonly view: DataView;
  private readonly slots = new Array<Word | undefined>(2 ** SLOT_BITS).fill(undefined);
  private readonly size: number;
  private slot = 0;
  private last = 0;
  private lastButOne = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly keywords: readonly string[],
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.size = bytes.length;
  }

  /** The word at `start`, if it is the one expected, with the same blank after it. */
  guess(start: number): Word | undefined {
    const { view, size } = this;
    if (start + 4 > size) return undefined;
    this.slot = Math.imul(this.lastButOne ^ view.getInt32(start, true), 0x9e3779b1) >>> (32 - SLOT_BITS);
    const word = this.slots[this.slot];
    return word && sameBytes(view, size, word.start, start, word.length + 1) ? this.note(word) : undefined;
  }

  /** Decodes the word that `guess` has just missed. */
  learn(start: number, end: number, quoted: boolean): Word {
    const { bytes } = this;
    const from = start + Number(quoted);
    const text = bytes.toString('utf8', from, Math.min(end - Number(quoted), from + LIMITS.nameLength));
    let hash = 0;
    for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) & 0xffffff;
    const lower = quoted ? '' : text.toLowerCase();
    const keyword = this.keywords.find((known) => known === lower) ?? '';
    const word = { start, length: end - start, quoted, text, keyword, hash };
    if (bytes[end] === 0x20 || bytes[end] === 0x09) this.slots[this.slot] = word;
    return this.note(word);
  }

  private note(word: Word): Word {
    this.lastButOne = this.last;
    this.last = word.hash;
    return word;
  }
}
