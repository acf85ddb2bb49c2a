import { Painter } from '../browser/painter';
import { exportJob } from '../export/export-job';
import { InputGuard } from '../export/input-guard';
import { checkFrameCount, filesOf } from '../export/outputs';
import { Failure, UsageError } from '../formats/failure';
import { loadJob } from '../input/job';
import type { RenderFlags } from './options';
import { fpsOf, planOutputs } from './plan';
import type { Reporter } from './reporter';

/** Draws each input in one shared browser. A bad input is reported, and the others are still drawn. */
export async function renderCommand(inputs: string[], flags: RenderFlags, reporter: Reporter): Promise<void> {
  const outputs = await planOutputs(inputs, flags);
  const { resume = false, profile = false } = flags;
  // The browser starts while the first input is read.
  const opening = Painter.open({
    ...flags,
    onNote: (message) => reporter.note(message),
    onRestart: (reason) => reporter.note(`restarting the browser: ${reason}`),
  });
  const opened = opening.catch(() => undefined);
  let painter: Painter | undefined;
  const guard = new InputGuard(inputs, flags);
  try {
    for (const [at, input] of inputs.entries()) {
      try {
        const job = await loadJob(input, flags);
        checkFrameCount(outputs[at], job.frames.length);
        await guard.check(filesOf(outputs[at], job.frames));
        const report = reporter.job(job, outputs[at], profile);
        job.staging();
        if (!painter) {
          painter = await opened;
          if (!painter) break;
          reporter.environment(painter.environment);
        }
        await exportJob(painter, job, outputs[at], {
          fps: fpsOf(job, flags),
          resume,
          profile,
          onStart: report.start,
          onFrame: report.frame,
          onNote: (message) => reporter.note(inputs.length > 1 ? `${input}: ${message}` : message),
        });
        report.finish();
      } catch (error) {
        if (!(error instanceof Failure) || (error instanceof UsageError && inputs.length === 1)) throw error;
        reporter.fail(error, input);
      }
    }
    await opening;
  } finally {
    await (await opened)?.close();
  }
}
