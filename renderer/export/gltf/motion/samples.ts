import { inputError } from '../../../formats/problem';
import type { View } from '../../../formats/values';
import type { FrameObject } from '../../../formats/vue/script';
import type { LoadedJob } from '../../../input/job';
import { objectBlending } from '../../../scene/animation/blendings';
import { axesGap } from '../../../scene/animation/curves';
import { faultOf } from '../../../scene/animation/frame-faults';
import { Paths } from '../../../scene/animation/paths';
import { cameraFor } from '../../../scene/bound-scene';
import { type Moment, Moments } from '../../../scene/moments';
import { eyeMatrix } from '../values/axes';

/** The pose at one time that a key may be made for. */
export interface Sample {
  /** The time, counted in selected frames from the first. */
  time: number;
  /** After the first sample, it leaves out the objects that never change. */
  moment: Moment;
  /** The view through each of the scene's own cameras. */
  cameras: View[];
  /** The keyframer's nodes that have children. */
  parents: FrameObject[];
}

/** A frame in which axes change by more than this in half of it, as in a turn of 15°, is sampled in more steps. */
const [QUICK_TURN, QUICK_STEPS] = [0.21, 8];
/** A jump takes this share of a frame. Blender joins keys that are less than 0.01 frames apart. */
const JUMP_TIME = 0.012;
/** A jump ends at least this long before its frame, as a time in single precision may round to after the frame. */
const LEAST_LEAD = 0.002;

/** Samples a job at its frames and between them, as `--interpolate` would draw it. */
export class Sampler {
  private readonly moments: Moments;
  private readonly cameras: Moments[];
  private readonly parents: Paths<FrameObject>;

  constructor(private readonly job: LoadedJob) {
    const { animated } = job;
    const { bound, animation } = animated;
    const changing = animation.keyframes?.changingNames;
    this.moments = new Moments(bound, animated.views, changing && ((name) => changing.has(name)));
    this.cameras = animated.scene.cameras.map(({ name }) => new Moments(bound, animated.viewsFor({ camera: name })));
    const blending = objectBlending((name) => bound.bindings.targetFor(name), animation.version);
    this.parents = new Paths(animation.ids.length, (index) => animation.keyframes?.parentsAt(index) ?? [], blending);
  }

  *samples(): Generator<Sample> {
    const { selection, animated } = this.job;
    const { pictures, animation } = animated;
    const lead = Math.max(LEAST_LEAD, selection.length * 2 ** -22);
    let last: { sample: Sample; source: number } | undefined;
    for (const [time, { index }] of selection.entries()) {
      const source = pictures.timeOf(index);
      const sample = this.sampleAt(time, source, source);
      const moment = last ? sample.moment : pictures.momentOf(index);
      const fault = faultOf(moment, moment.view);
      if (fault) throw inputError({ file: animation.file }, fault);
      if (last) yield* this.between(last.sample, last.source, source);
      if (last && this.breaksBetween(last.source, source)) {
        const early = lead + JUMP_TIME;
        yield this.sampleAt(time - early, source - early * (source - last.source), last.source);
        yield { ...sample, time: time - lead };
      }
      yield { ...sample, moment };
      last = { sample, source };
    }
  }

  /** The samples after one frame and before the next. `from` and `to` are their times in the animation. */
  private between(first: Sample, from: number, to: number): Sample[] {
    const sampleAt = (share: number): Sample => this.sampleAt(first.time + share, from + share * (to - from), from);
    const middle = sampleAt(0.5);
    const [before, after] = [first, middle].map(({ moment, parents }) => [
      eyeMatrix(cameraFor(this.job.animated.bound, moment.view)),
      ...[...moment.objects, ...parents].map(({ matrix }) => matrix),
    ]);
    if (before.every((matrix, at) => !(axesGap(matrix, after[at]) > QUICK_TURN))) return [middle];
    return Array.from({ length: QUICK_STEPS - 1 }, (_, step) => sampleAt((step + 1) / QUICK_STEPS));
  }

  private breaksBetween(from: number, to: number): boolean {
    for (let index = Math.floor(from); index + 1 <= to; index++) {
      if (this.moments.breaksAfter(index) || this.parents.breaksAfter(index)) return true;
      if (this.cameras.some((camera) => camera.cutsAfter(index))) return true;
    }
    return false;
  }

  private sampleAt(time: number, source: number, anchor: number): Sample {
    const { keyframes } = this.job.animated.animation;
    return {
      time,
      moment: this.moments.at(source, anchor),
      cameras: this.cameras.map((camera) => camera.viewAt(source, anchor)),
      parents: this.parents.at(source, Math.floor(anchor), () => keyframes?.parentsAt(source)),
    };
  }
}
