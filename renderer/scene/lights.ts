import { defaultLight, defaultSpot } from '../formats/3ds/defaults';
import type { Light as SceneLight, ShadowSettings, Spot as SceneSpot } from '../formats/3ds/scene';
import type { FrameLight, FrameSpot } from '../formats/vue/script';
import type { Spot, Camera, Light } from './draw-list';
import { add, clamp, RADIANS, scale } from './math/vectors';
import { aim } from './views/camera';

/** A ray-traced shadow is drawn as a large map with the narrowest filter, and touches its caster. */
const RAY_TRACED: ShadowSettings = { size: 2048, filter: 1, bias: 0 };
const WIDEST_CONE = 179;
/** Degrees by which the hotspot stays inside the falloff, so that the edge always has some width. */
const THINNEST_EDGE = 0.5;

export interface LightContext {
  /** Undefined where shadows are switched off. */
  shadows?: ShadowSettings;
  /** The user's size for every map. Its shadows then touch their casters. */
  shadowSize?: number;
  meshIndexFor: (name: string) => number | undefined;
  projectorFor: (file: string) => number | undefined;
}

/** The frame gives position, aim, colour, angles and the shadow flag; the scene's light of that name gives the rest. */
export function lightOf(light: FrameLight, own: SceneLight | undefined, context: LightContext): Light {
  const { name, position, colour, spot } = light;
  const { multiplier, range, excludes, spot: ownSpot } = own ?? defaultLight(name, position);
  return {
    name,
    position,
    colour: scale(colour, multiplier),
    range,
    excludes: excludes.flatMap((excluded) => context.meshIndexFor(excluded) ?? []),
    spot: spot && spotOf(light, spot, ownSpot ?? defaultSpot(spot.target, spot.hotspot, spot.falloff), context),
  };
}

/**
 * Makes the light of a scene that has none. An orthographic view has no eye point, so the light stands far behind it.
 */
export function headlight({ position, forward, perspective, halfWidth }: Camera): Light {
  return {
    name: 'headlight',
    position: perspective ? position : add(position, forward, -1e4 * halfWidth),
    colour: [1, 1, 1],
    excludes: [],
  };
}

function spotOf({ position }: FrameLight, spot: FrameSpot, own: SceneSpot, context: LightContext): Spot {
  const falloff = clamp(spot.falloff, THINNEST_EDGE, WIDEST_CONE);
  const halfWidth = Math.tan((falloff * RADIANS) / 2);
  const halfHeight = own.rectangular ? halfWidth * clamp(own.aspect, 0.01, 100) : halfWidth;
  const asked = spot.shadows && context.shadows && (own.rayTraced ? RAY_TRACED : (own.ownShadows ?? context.shadows));
  const shadow = asked && context.shadowSize ? { ...asked, size: context.shadowSize, bias: 0 } : asked;
  return {
    camera: {
      position,
      ...aim(position, spot.target, spot.roll ?? own.roll),
      perspective: true,
      halfWidth,
      halfHeight,
    },
    hotspot: clamp(spot.hotspot, 0, falloff - THINNEST_EDGE),
    falloff,
    rectangular: own.rectangular,
    overshoot: own.overshoot,
    projector: own.projector === undefined ? undefined : context.projectorFor(own.projector),
    shadow: shadow
      ? { size: clamp(shadow.size, 16, 4096), filter: clamp(shadow.filter, 1, 11), bias: clamp(shadow.bias, 0, 20) }
      : undefined,
  };
}
