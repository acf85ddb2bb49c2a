import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A shorter run ends before V8 has grown, and collecting would only cost it time. */
const MANY_INPUTS = 100;
const INPUTS_BETWEEN = 20;

/**
 * Left alone, V8 doubles a long run's memory: it enlarges its young generation, and leaves the pictures of finished
 * inputs uncollected. The function that this returns is to be called after each input, and prevents both.
 */
export function heapKeeper(inputCount: number): () => void {
  if (inputCount <= MANY_INPUTS) return () => undefined;
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  let count = 0;
  return () => void (++count % INPUTS_BETWEEN === 0 && collect());
}
