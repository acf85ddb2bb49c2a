import type { Environment } from '../../renderer';

export interface Tolerance {
  /** A pixel counts as changed when any channel, alpha too, is off by more than this out of 255. */
  channel: number;
  /** The share of pixels that may be changed, from 0 to 1. */
  share: number;
}

export interface NamedTolerance extends Tolerance {
  name: 'reference' | 'other-driver' | 'scene';
}

/** A number is a `channel` with no pixel beyond it. */
export type ToleranceSetting = number | Partial<Tolerance>;

export interface ToleranceSettings {
  /** On the reference backend. */
  tolerance?: ToleranceSetting;
  /** On any other GL driver. */
  otherDriverTolerance?: ToleranceSetting;
}

const REFERENCE: NamedTolerance = { name: 'reference', channel: 2, share: 0 };
/**
 * These limits come from the differences between SwiftShader and llvmpipe over this project's scenes, which
 * docs/goldens.md lists.
 */
const OTHER_DRIVER: NamedTolerance = { name: 'other-driver', channel: 8, share: 0.025 };

export function toleranceFor(
  kind: Environment['kind'],
  { tolerance, otherDriverTolerance }: ToleranceSettings,
): NamedTolerance {
  const reference = own(tolerance, REFERENCE);
  if (kind === 'reference') return reference;
  // Another driver is never held to less than the reference is.
  const loosest = {
    ...OTHER_DRIVER,
    channel: Math.max(OTHER_DRIVER.channel, reference.channel),
    share: Math.max(OTHER_DRIVER.share, reference.share),
  };
  return own(otherDriverTolerance, loosest);
}

export function describeTolerance({ name, channel, share }: NamedTolerance): string {
  return `"${name}": ${share > 0 ? `at most ${percent(share)} of pixels` : 'no pixel'} off by more than ${channel}/255`;
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}

function own(setting: ToleranceSetting | undefined, otherwise: NamedTolerance): NamedTolerance {
  if (setting === undefined) return otherwise;
  if (typeof setting === 'number') return { name: 'scene', channel: setting, share: 0 };
  return { name: 'scene', channel: setting.channel ?? otherwise.channel, share: setting.share ?? otherwise.share };
}
