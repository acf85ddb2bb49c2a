import { type ConvertFlags, convertTask } from '../batch/convert-task';
import { gatherInputs } from '../batch/gather-inputs';
import { runBatch } from '../batch/run-batch';
import { Files } from '../input/files/files';
import { settingsOf } from '../input/options/job-settings';
import { BatchReporter } from './batch-reporter';
import type { Reporter } from './reporter';

export async function convertCommand(args: string[], flags: ConvertFlags, reporter: Reporter): Promise<void> {
  settingsOf(flags);
  const files = new Files();
  const batch = await gatherInputs(args, flags, files);
  const task = convertTask(batch, flags, files);
  const report = new BatchReporter(reporter, batch);
  report.finish(await runBatch(batch, task, report.listener));
}
