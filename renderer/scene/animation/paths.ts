import { LRUCache } from 'lru-cache';
import { groupBy } from '../../common/group-by';
import type { Curve, Span } from './curves';

/** How one kind of thing, such as objects or lights, is followed from frame to frame. */
export interface Blending<T> {
  /** Things of one name are copies. */
  nameOf: (thing: T) => string;
  /**
   * Several measures of a change, the distance first. Below 1 a change is too small to be a jump, and at infinity it is
   * always one.
   */
  changes: (from: T, to: T) => number[];
  curveOf: (span: Span<T>) => Curve<T>;
}

/** The things of two neighbouring frames, paired up. A thing that has no partner has -1. */
interface Step<T> {
  next: number[];
  previous: number[];
  /** For each thing of the first frame, once they have been asked for. */
  changes: (number[] | undefined)[];
  jumps: (boolean | undefined)[];
  curves: (Curve<T> | undefined)[];
}

/** A jump is this many times as large as the steps around it. */
const JUMP = 4;
/** So many steps on either side are looked at. */
const NEIGHBOURS = 3;
const KEPT_FRAMES = 16;

/** Follows some things through an animation, and knows where each jumps, appears or disappears. */
export class Paths<T> {
  private readonly frames = new LRUCache<number, T[]>({ max: KEPT_FRAMES, memoMethod: (index) => this.listAt(index) });
  private readonly steps = new LRUCache<number, Step<T>>({
    max: KEPT_FRAMES,
    memoMethod: (index) => pairUp(this.frames.memo(index), this.frames.memo(index + 1), this.blending),
  });

  constructor(
    private readonly count: number,
    private readonly listAt: (index: number) => T[],
    private readonly blending: Blending<T>,
  ) {}

  /**
   * The things of the frame `anchor`, as they are at `time`, which counts in frames. A thing is not followed over a
   * jump: it waits on the near side. `exact` has the things of that time if a keyframer can give them.
   */
  at(time: number, anchor: number, exact?: () => T[] | undefined): T[] {
    const [target, u] = [Math.floor(time), time % 1];
    let known: T[] | undefined;
    return this.frames.memo(anchor).map((_, first) => {
      let [index, at] = [anchor, first];
      for (let way = Math.sign(target - index); index !== target; index += way) {
        const partner = way > 0 ? this.successor(index, at) : this.predecessor(index, at);
        if (partner < 0) return this.frames.memo(index)[at];
        at = partner;
      }
      const next = u > 0 ? this.steps.memo(index).next[at] : -1;
      if (u === 0 || (next >= 0 && this.jumps(index, at))) return this.frames.memo(index)[at];
      const keyed = (known ??= exact?.())?.[at];
      if (keyed || next < 0) return keyed ?? this.frames.memo(index)[at];
      return (this.steps.memo(index).curves[at] ??= this.curveOf(index, at, next))(u);
    });
  }

  /** Whether anything jumps, appears or disappears between a frame and the next. */
  breaksAfter(index: number): boolean {
    const { next, previous } = this.steps.memo(index);
    return previous.includes(-1) || next.some((_, at) => this.successor(index, at) < 0);
  }

  private curveOf(index: number, at: number, next: number): Curve<T> {
    const [from, to] = [this.frames.memo(index)[at], this.frames.memo(index + 1)[next]];
    if (this.changesOf(index, at).every((change) => change === 0)) return () => from;
    const [earlier, later] = [this.predecessor(index, at), this.successor(index + 1, next)];
    const before = earlier < 0 ? undefined : this.frames.memo(index - 1)[earlier];
    return this.blending.curveOf({
      before,
      from,
      to,
      after: later < 0 ? undefined : this.frames.memo(index + 2)[later],
    });
  }

  /** The place of a thing in the next frame, or -1 if it is not there or jumps. */
  private successor(index: number, at: number): number {
    const next = index + 1 < this.count ? this.steps.memo(index).next[at] : -1;
    return next < 0 || this.jumps(index, at) ? -1 : next;
  }

  private predecessor(index: number, at: number): number {
    const previous = index > 0 ? this.steps.memo(index - 1).previous[at] : -1;
    return previous < 0 || this.jumps(index - 1, previous) ? -1 : previous;
  }

  private jumps(index: number, at: number): boolean {
    return (this.steps.memo(index).jumps[at] ??= this.standsOut(index, at));
  }

  /** A step is held against the second largest around it, since a shot of one frame has two cuts side by side. */
  private standsOut(index: number, at: number): boolean {
    const own = this.changesOf(index, at);
    if (own.every((change) => change <= 1)) return false;
    const around = this.changesAround(index, at);
    return own.some((change, measure) => {
      const others = around.map((changes) => changes[measure]).sort((a, b) => b - a);
      return change === Infinity || (change > 1 && change > JUMP * (others.at(others.length > 3 ? 1 : 0) ?? Infinity));
    });
  }

  private changesAround(index: number, first: number): number[][] {
    const around: number[][] = [];
    for (let [step, at] = [index - 1, first]; step >= Math.max(index - NEIGHBOURS, 0); step--) {
      if ((at = this.steps.memo(step).previous[at]) < 0) break;
      around.push(this.changesOf(step, at));
    }
    for (
      let [step, at] = [index + 1, this.steps.memo(index).next[first]];
      step <= Math.min(index + NEIGHBOURS, this.count - 2);
      step++
    ) {
      if (this.steps.memo(step).next[at] < 0) break;
      around.push(this.changesOf(step, at));
      at = this.steps.memo(step).next[at];
    }
    return around;
  }

  private changesOf(index: number, at: number): number[] {
    const { next, changes } = this.steps.memo(index);
    return (changes[at] ??= this.blending.changes(this.frames.memo(index)[at], this.frames.memo(index + 1)[next[at]]));
  }
}

/** Copies pair up in their order. Where some come or go, each of the fewer takes the nearest that this order allows. */
function pairUp<T>(first: T[], second: T[], { nameOf, changes }: Blending<T>): Step<T> {
  const step: Step<T> = {
    next: first.map(() => -1),
    previous: second.map(() => -1),
    changes: [],
    jumps: [],
    curves: [],
  };
  const copiesIn = (things: T[]): number[][] => groupBy([...things.keys()], (at) => nameOf(things[at]));
  const later = new Map(copiesIn(second).map((copies) => [nameOf(second[copies[0]]), copies]));
  for (const earlier of copiesIn(first)) {
    const partners = later.get(nameOf(first[earlier[0]])) ?? [];
    const grows = partners.length > earlier.length;
    const [few, many] = grows ? [earlier, partners] : [partners, earlier];
    let taken = 0;
    few.forEach((one, place) => {
      const pairs = many
        .slice(taken, place + many.length - few.length + 1)
        .map((other) => (grows ? [one, other] : [other, one]));
      const distances = pairs.map(([from, to]) => (pairs.length > 1 ? changes(first[from], second[to])[0] : 0));
      const nearest = distances.reduce((best, distance, at) => (distance < distances[best] ? at : best), 0);
      const [from, to] = pairs[nearest];
      [step.next[from], step.previous[to]] = [to, from];
      taken += nearest + 1;
    });
  }
  return step;
}
