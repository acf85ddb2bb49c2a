import { exportLoader, renderTask } from '../batch/export-task';
import { gatherInputs } from '../batch/gather-inputs';
import { runBatch } from '../batch/run-batch';
import { withPainter } from '../batch/shared-painter';
import { Files } from '../input/files/files';
import { settingsOf } from '../input/options/job-settings';
import { BatchReporter } from './batch-reporter';
import { DEFAULT_OUT, type RenderFlags } from './options';
import type { Reporter } from './reporter';

/** Draws each input in one shared browser. A bad input is reported, and the others are still drawn. */
export async function renderCommand(args: string[], flags: RenderFlags, reporter: Reporter): Promise<void> {
  settingsOf(flags);
  const files = new Files();
  const batch = await gatherInputs(args, flags, files);
  const load = await exportLoader(batch, { out: [DEFAULT_OUT], ...flags }, files);
  const report = new BatchReporter(reporter, batch, flags.profile);
  const summary = await withPainter({ ...flags, ...reporter.browserEvents }, (painter) =>
    runBatch(batch, renderTask(load, painter, flags), report.listener),
  );
  report.finish(summary);
}
