import { exportLoader, renderTask } from '../batch/export-task';
import { gatherInputs } from '../batch/gather-inputs';
import { runBatch } from '../batch/run-batch';
import { withPainter } from '../batch/shared-painter';
import { settingsOf } from '../input/options/job-settings';
import { reportBatch } from './batch-reporter';
import { DEFAULT_OUT, type RenderFlags } from './options';
import type { Reporter } from './reporter';

/** Draws each input in one shared browser. A bad input is reported, and the others are still drawn. */
export async function renderCommand(args: string[], flags: RenderFlags, reporter: Reporter): Promise<void> {
  settingsOf(flags);
  await withPainter({ ...flags, ...reporter.browserEvents }, async (painter) => {
    const batch = await gatherInputs(args, flags);
    const task = renderTask(await exportLoader(batch, { out: [DEFAULT_OUT], ...flags }), painter, flags);
    await reportBatch(reporter, batch, (listener) => runBatch(batch, task, listener), flags.profile);
  });
}
