import { Failure, messageOf, UsageError } from '../formats/failure';
import type { BatchListener, InputEvent, Outcome, Summary } from './batch-events';
import type { Batch, BatchInput } from './batch-input';

/** What a command does with each input. Loading goes input by input, and runs ahead of the work. */
export interface Task<Loaded> {
  /** How many inputs may be loaded and not yet finished. This bounds the memory of a run. */
  window: number;
  load: (input: BatchInput, at: number, tell: Tell) => Promise<Loaded>;
  /** Whether an input may be worked on beside its neighbours. Any other input is worked on alone. */
  mayOverlap: (loaded: Loaded) => boolean;
  work: (loaded: Loaded, tell: Tell) => Promise<Outcome>;
}

export type Tell = (event: InputEvent) => void;

/** Thrown by a task for a fault that every further input would meet too, such as a browser that does not start. */
export class EndOfRun extends Error {}

/** One input on its way through the run. */
interface ActiveInput {
  input: BatchInput;
  /** The events that were held back while an earlier input was still being reported. */
  backlog: InputEvent[];
  /** Resolves when the next input may be loaded. */
  loaded: Promise<unknown>;
  /** Resolves when its work has started, and tells whether the next may start beside it. */
  started: Promise<boolean>;
  ended: Promise<void>;
}

/** Runs a task for every input. One that fails is reported, and costs the others nothing. */
export async function runBatch<Loaded>(batch: Batch, task: Task<Loaded>, listener: BatchListener): Promise<Summary> {
  const summary: Summary = { done: [], kept: [], failed: [] };
  const active: ActiveInput[] = [];
  let fatal: { error: unknown } | undefined;

  const report = ({ file }: BatchInput, event: InputEvent): void => {
    if (event.kind === 'failed') summary.failed.push(file);
    if (event.kind === 'done') summary[event.isKept ? 'kept' : 'done'].push(file);
    listener(file, event);
  };
  const open = (input: BatchInput, at: number): ActiveInput => {
    const backlog: InputEvent[] = [];
    const tell: Tell = (event) => (active[0]?.input === input ? report(input, event) : void backlog.push(event));
    const fail = (error: unknown): void => {
      if (error instanceof EndOfRun) fatal ??= { error: error.cause };
      else if (!batch.isMany && (error instanceof UsageError || !(error instanceof Failure))) fatal ??= { error };
      else tell({ kind: 'failed', error: asFailure(error) });
    };
    const steps = stepsOf(task, input, at, [...active], tell);
    return { input, backlog, ...steps, ended: steps.ended.catch(fail) };
  };

  for (let next = 0; active.length > 0 || (next < batch.inputs.length && !fatal);) {
    for (; active.length < task.window && next < batch.inputs.length && !fatal; next++)
      active.push(open(batch.inputs[next], next));
    await active[0].ended;
    active.shift();
    for (const event of active.at(0)?.backlog.splice(0) ?? []) if (!fatal) report(active[0].input, event);
  }
  if (fatal) throw fatal.error;
  return summary;
}

/** Loads an input after those before it, and works on it as soon as they allow. */
function stepsOf<Loaded>(
  task: Task<Loaded>,
  input: BatchInput,
  at: number,
  earlier: ActiveInput[],
  tell: Tell,
): Pick<ActiveInput, 'loaded' | 'started' | 'ended'> {
  const loading = Promise.resolve(earlier.at(-1)?.loaded).then(() =>
    input.error ? Promise.reject(input.error) : task.load(input, at, tell),
  );
  const starting = loading.then(async (loaded) => {
    const mayOverlap = task.mayOverlap(loaded);
    for (const other of earlier.splice(0)) if (!((await other.started) && mayOverlap)) await other.ended;
    return mayOverlap;
  });
  const ended = starting.then(async () => {
    const began = performance.now();
    const outcome = await task.work(await loading, tell);
    tell({ kind: 'done', ...outcome, seconds: (performance.now() - began) / 1000 });
  });
  const done = (): undefined => undefined;
  return { loaded: loading.then(done, done), started: starting.catch(() => true), ended };
}

function asFailure(error: unknown): Failure {
  return error instanceof Failure
    ? error
    : new Failure(`${messageOf(error)}; this is a fault of 3dsvue, which drawing the file alone shows in full`);
}
