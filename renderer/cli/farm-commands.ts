import { realpath } from 'node:fs/promises';
import { Painter } from '../browser/painter';
import { loadJob } from '../export/job';
import { checkFrameCount } from '../export/outputs';
import { connect } from '../farm/redis';
import { submit } from '../farm/submit';
import { work } from '../farm/work';
import { Failure } from '../formats/failure';
import type { FarmFlags, WorkFlags } from './options';
import { planOutputs } from './plan';
import type { Reporter } from './reporter';

export async function submitCommand(input: string, flags: FarmFlags, reporter: Reporter): Promise<void> {
  const {
    outputs: [outputs],
    fps,
  } = await planOutputs([input], flags);
  const onNote = (message: string): void => reporter.note(message);
  if (flags.browser !== undefined || flags.timeout !== undefined || flags.sandbox === false) {
    onNote('--browser, --timeout and --no-sandbox are not sent to the workers; give them to "farm work"');
  }
  const connection = await connect(flags.redis, onNote);
  try {
    const job = await loadJob(input, flags);
    checkFrameCount(outputs, job.frames.length);
    const report = reporter.job(job, outputs, false);
    await submit(connection, job, outputs, { ...flags, fps, onStart: report.start, onFrame: report.frame, onNote });
    report.finish();
  } finally {
    connection.redis.disconnect();
  }
}

export async function workCommand(flags: WorkFlags, reporter: Reporter): Promise<void> {
  const onNote = (message: string): void => reporter.note(message);
  const root = await realpath(flags.root).catch(() => {
    throw new Failure(`the --root ${flags.root} is not there; mount the shared storage first`);
  });
  const connection = await connect(flags.redis, onNote);
  let painter: Painter | undefined;
  try {
    painter = await Painter.open({ ...flags, onRestart: (reason) => onNote(`restarting the browser: ${reason}`) });
    reporter.environment(painter.environment);
    const stopping = new AbortController();
    // Once: a second signal ends the process at once.
    for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => stopping.abort());
    await work(connection, painter, { root, stop: stopping.signal, onNote });
  } finally {
    await painter?.close();
    connection.redis.disconnect();
  }
  // With Redis down, BullMQ's own connection would go on trying, and keep the process alive.
  process.exit(0);
}
