import type { View } from '../formats/values';
import type { FrameLight, FrameObject, ScriptFrame } from '../formats/vue/script';
import { LIGHT_BLENDING, objectBlending } from './animation/blendings';
import { Paths } from './animation/paths';
import type { BoundScene } from './bound-scene';
import { viewBlending } from './views/view-blending';
import type { ViewChooser } from './views/view-chooser';

/** All that there is at one time, with the view that is chosen for it. */
export type Moment = ScriptFrame & { view: View };

/**
 * The pose at any time, for a keyframer and a script alike. A time counts in frames from the first, by their order.
 * Whatever jumps, appears or disappears between two frames stays as it was until the second.
 */
export class Moments {
  private readonly objects: Paths<FrameObject>;
  private readonly lights: Paths<FrameLight>;
  private readonly ownViews: Paths<View>;

  /** A keyframer poses only the objects whose names are `wanted`. */
  constructor(
    private readonly bound: BoundScene,
    private readonly views: ViewChooser,
    private readonly wanted?: (name: string) => boolean,
  ) {
    const { animation, bindings } = bound;
    const { ids, version, frameAt } = animation;
    const blending = objectBlending((name) => bindings.targetFor(name), version);
    this.objects = new Paths(ids.length, (index) => frameAt(index, wanted).objects, blending);
    this.lights = new Paths(ids.length, (index) => frameAt(index, none).lights, LIGHT_BLENDING);
    this.ownViews = new Paths(ids.length, (index) => [views.viewFor(frameAt(index, none))], viewBlending(version));
  }

  /** The things that are there at the time `anchor`, as they are at `time`. */
  at(time: number, anchor = time): Moment {
    const { frameAt, keyframes } = this.bound.animation;
    if (time === anchor && Number.isInteger(time)) {
      const frame = frameAt(time, this.wanted);
      return { ...frame, view: this.views.viewFor(frame) };
    }
    const frame = keyframes ? frameAt(time, this.wanted) : frameAt(Math.floor(time));
    const [exact, first] = [keyframes && frame, Math.floor(anchor)];
    return {
      ...frame,
      number: this.numberAt(time),
      objects: this.objects.at(time, first, () => exact?.objects),
      lights: this.lights.at(time, first, () => exact?.lights),
      view: this.viewAt(time, anchor),
    };
  }

  viewAt(time: number, anchor: number): View {
    const frame = this.bound.animation.frameAt(Math.floor(time), none);
    const keyed = this.views.keyedViewFor(frame, this.numberAt(time));
    return this.ownViews.at(time, Math.floor(anchor), () => keyed && [keyed])[0];
  }

  /** Whether the view cuts between a frame and the next. */
  cutsAfter(index: number): boolean {
    return this.ownViews.breaksAfter(index);
  }

  /** Whether the view cuts there, or anything else jumps, appears or disappears. */
  breaksAfter(index: number): boolean {
    return [this.ownViews, this.objects, this.lights].some((paths) => paths.breaksAfter(index));
  }

  /** A script may skip numbers, so a frame's number is not its time. */
  private numberAt(time: number): number {
    const { ids } = this.bound.animation;
    const [{ number }, next] = [ids[Math.floor(time)], ids.at(Math.floor(time) + 1)];
    return number + (time % 1) * ((next?.number ?? number) - number);
  }
}

function none(): boolean {
  return false;
}
