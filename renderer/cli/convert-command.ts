import { type ConvertFlags, convertTask } from '../batch/convert-task';
import { gatherInputs } from '../batch/gather-inputs';
import { runBatch } from '../batch/run-batch';
import { reportBatch } from './batch-reporter';
import type { Reporter } from './reporter';

export async function convertCommand(args: string[], flags: ConvertFlags, reporter: Reporter): Promise<void> {
  const batch = await gatherInputs(args, flags);
  const task = await convertTask(batch, flags);
  await reportBatch(reporter, batch, (listener) => runBatch(batch, task, listener));
}
