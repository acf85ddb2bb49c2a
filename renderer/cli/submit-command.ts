import { eventsOf, type Export, exportLoader } from '../batch/export-task';
import { gatherInputs } from '../batch/gather-inputs';
import { runBatch, type Task } from '../batch/run-batch';
import { pathsOf, STDOUT } from '../export/outputs';
import { MOST_CHUNK_FRAMES } from '../farm/queue';
import { connect } from '../farm/redis';
import { submit } from '../farm/submit';
import { UsageError } from '../formats/failure';
import { reportBatch } from './batch-reporter';
import { DEFAULT_OUT, type FarmFlags } from './options';
import type { Reporter } from './reporter';

/** So many jobs are in the queue at a time, so that a collection of stills keeps many workers busy. */
const QUEUED_JOBS = 16;

export async function submitCommand(args: string[], flags: FarmFlags, reporter: Reporter): Promise<void> {
  if ((flags.chunk ?? 0) > MOST_CHUNK_FRAMES) throw new UsageError(`--chunk must be at most ${MOST_CHUNK_FRAMES}`);
  if (flags.out?.includes(STDOUT)) throw new UsageError('a farm cannot write to stdout; write an .mkv, and pipe that');
  const batch = await gatherInputs(args, flags);
  const load = await exportLoader(batch, { out: [DEFAULT_OUT], ...flags });
  if (flags.browser !== undefined || flags.timeout !== undefined || flags.sandbox === false)
    reporter.note('--browser, --timeout and --no-sandbox are not sent to the workers; give them to "farm work"');
  // What is said of the workers holds for every job, so it is said once.
  const said = new Set<string>();
  const onNote = (message: string): void => {
    if (!said.has(message)) reporter.importantNote(message);
    said.add(message);
  };
  const connection = await connect(flags.redis, (message) => reporter.importantNote(message));
  const task: Task<Export> = {
    window: QUEUED_JOBS,
    load,
    mayOverlap: () => true,
    async work(loaded, tell) {
      const { job, outputs, fps } = loaded;
      const isKept = await submit(connection, job, outputs, { ...flags, fps, onNote, ...eventsOf(loaded, tell) });
      return { paths: pathsOf(outputs), isKept };
    },
  };
  try {
    await reportBatch(reporter, batch, (listener) => runBatch(batch, task, listener));
  } finally {
    connection.redis.disconnect();
  }
}
