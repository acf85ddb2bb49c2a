import { InputGuard } from '../export/input-guard';
import { checkFrameCount, filesOf } from '../export/outputs';
import { connect } from '../farm/redis';
import { submit } from '../farm/submit';
import { loadJob } from '../input/job';
import type { FarmFlags } from './options';
import { fpsOf, planOutputs } from './plan';
import type { Reporter } from './reporter';

export async function submitCommand(input: string, flags: FarmFlags, reporter: Reporter): Promise<void> {
  const [outputs] = await planOutputs([input], flags);
  const onNote = (message: string): void => reporter.note(message);
  if (flags.browser !== undefined || flags.timeout !== undefined || flags.sandbox === false) {
    onNote('--browser, --timeout and --no-sandbox are not sent to the workers; give them to "farm work"');
  }
  const connection = await connect(flags.redis, onNote);
  try {
    const job = await loadJob(input, flags);
    checkFrameCount(outputs, job.frames.length);
    await new InputGuard([input], flags).check(filesOf(outputs, job.frames));
    const report = reporter.job(job, outputs, false);
    await submit(connection, job, outputs, {
      ...flags,
      fps: fpsOf(job, flags),
      onStart: report.start,
      onFrame: report.frame,
      onNote,
    });
    report.finish();
  } finally {
    connection.redis.disconnect();
  }
}
