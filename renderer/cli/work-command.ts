import { realpath } from 'node:fs/promises';
import { Painters } from '../farm/painters';
import { connect } from '../farm/redis';
import { work } from '../farm/work';
import { Failure } from '../formats/failure';
import type { WorkFlags } from './options';
import type { Reporter } from './reporter';

export async function workCommand(flags: WorkFlags, reporter: Reporter): Promise<void> {
  const onNote = (message: string): void => reporter.note(message);
  const root = await realpath(flags.root).catch(() => {
    throw new Failure(`the --root ${flags.root} is not there; mount the shared storage first`);
  });
  const connection = await connect(flags.redis, onNote);
  let painters: Painters | undefined;
  try {
    painters = await Painters.open({ ...flags, onRestart: (reason) => onNote(`restarting the browser: ${reason}`) });
    reporter.environment(painters.own.environment);
    const stopping = new AbortController();
    // Each signal is caught only once, so that a second one ends the process at once.
    for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => stopping.abort());
    await work(connection, painters, { root, stop: stopping.signal, onNote });
  } finally {
    await painters?.close();
    connection.redis.disconnect();
  }
  // With Redis down, BullMQ's own connection would go on trying, and keep the process alive.
  process.exit(0);
}
