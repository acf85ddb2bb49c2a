import { UsageError } from '../../renderer/internal';
import { decodePng } from '../common/png';
import { type Floors, missedFloors } from '../compare/floors';
import { score } from '../compare/scores';
import { pictureOf } from '../results/part';
import { CAUSES, type Result } from '../results/result';

/** Which failures `update` and `approve` are to take. */
export interface Choice {
  cause?: (typeof CAUSES)[number][];
  floors?: Floors;
  dryRun?: boolean;
}

/** Reads a list such as `renderer,environment`, on top of any `earlier` causes. */
export function parseCauses(text: string, earlier: Choice['cause'] = []): Choice['cause'] {
  const causes = text.split(',').map((word) => {
    const cause = CAUSES.find((one) => one === word.trim().toLowerCase());
    if (!cause) throw new UsageError(`"${word}" is no cause; give some of ${CAUSES.join(',')}`);
    return cause;
  });
  return [...earlier, ...causes];
}

export function isChoosing({ cause, floors, dryRun }: Choice): boolean {
  return Boolean(cause ?? floors ?? dryRun);
}

/** Why a failure of the run in `out` is left for a person, if it is. */
export function whyLeft(result: Result, { cause: wanted, floors }: Choice, out: string): string | undefined {
  const { status, changed = [], cause, message } = result;
  if (!wanted && !floors) return undefined;
  if (status === 'error') return message.split('\n')[0];
  if (status === 'missing') return 'it has no golden yet';
  if (wanted && (changed.length === 0 || !changed.every((one) => wanted.includes(one))))
    return cause ?? 'its cause is unknown';
  if (!floors) return undefined;
  const [expected, actual] = (['expected', 'actual'] as const).map((role) =>
    decodePng(pictureOf(out, result, role) ?? Buffer.alloc(0)),
  );
  if (typeof expected === 'string' || typeof actual === 'string' || !result.difference)
    return 'its two pictures cannot be scored against each other';
  return missedFloors(score(expected, actual), floors).join(', and ') || undefined;
}
