import { listNames } from '../../renderer/internal';
import type { Origin } from '../golden-store/golden-store';
import type { Result } from '../results/result';

/** The one release that recorded no version. */
const UNRECORDED_VERSION = '0.1.0';

/** What is not as it was when a golden was made. `now.pixels` is the hash of the golden as it is today. */
export function blame(then: Origin | undefined, now: Origin): { changed: Result['changed']; sentence: string } {
  if (!then) return { changed: undefined, sentence: 'the golden has no record, so what changed is unknown' };
  const causes = new Map<NonNullable<Result['changed']>[number], string>();
  if (then.pixels && now.pixels && then.pixels !== now.pixels)
    causes.set('golden', 'the golden was changed since it was recorded');
  if (then.inputs !== now.inputs)
    causes.set('scene', `the scene changed since the golden was made${mapChanges(then, now)}`);
  if (then.browser !== now.browser || then.driver !== now.driver)
    causes.set(
      'environment',
      `the environment changed, from ${then.browser} on ${then.driver} to ${now.browser} on ${now.driver}`,
    );
  const { version = UNRECORDED_VERSION } = then;
  if (version !== now.version)
    causes.set('renderer', `3dsvue went from ${version} to ${now.version} (see its docs/upgrading.md)`);
  if (causes.size === 0)
    causes.set('renderer', 'neither the scene, the golden nor the environment changed, so the renderer did');
  return { changed: [...causes.keys()], sentence: [...causes.values()].join(', and ') };
}

function mapChanges({ lostMaps: before = [], version }: Origin, { lostMaps: after = [] }: Origin): string {
  const say = (names: string[], state: string): string[] =>
    names.length > 0 ? [`${listNames(names)} ${names.length > 1 ? 'are' : 'is'} ${state}`] : [];
  const changes = [
    ...say(
      after.filter((name) => !before.includes(name)),
      version ? 'no longer found' : 'no longer found, or never was',
    ),
    ...say(
      before.filter((name) => !after.includes(name)),
      'no longer missing',
    ),
  ];
  return changes.length > 0 ? `: ${changes.join('; ')}` : '';
}
