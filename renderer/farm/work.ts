import { once } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { DelayedError, type Job, UnrecoverableError, WaitingError, Worker } from 'bullmq';
import { z } from 'zod';
import { UsageError } from '../formats/failure';
import { Files, OutsideRoot } from '../input/files/files';
import { CHUNK, CHUNK_HEAD } from './chunk';
import { checkVersion, ChunkDrawer, Refusal } from './chunk-drawer';
import { JobBoard } from './job-board';
import type { Painters } from './painters';
import { QUEUE } from './queue';
import type { Connection } from './redis';

export interface WorkOptions {
  root: string;
  /** Ends the work; the chunk in hand goes back to the queue, and its finished frames are kept. */
  stop: AbortSignal;
  onNote: (message: string) => void;
}

/** BullMQ's limits. A killed worker's chunk goes to another worker within `lockDuration` plus `stalledInterval`. */
const PATIENCE = { lockDuration: 12_000, stalledInterval: 4000, maxStalledCount: 5, runRetryDelay: 1000 };
const REFUSED_WAIT_MS = 2000;
/** Handing back needs Redis. Without it, the chunk comes free when its lock runs out. */
const LEAVING_MS = 5000;

/** Takes chunks from the queue until it is stopped. */
export async function work(
  { redis, explain }: Connection,
  painters: Painters,
  { root, stop, onNote }: WorkOptions,
): Promise<void> {
  const name = `${hostname().replace(/[^\w.-]/g, '_')}-${process.pid}`;
  const drawer = new ChunkDrawer(painters, new Files(root));
  let lastNote = '';
  const noteOnce = (message: string): void => {
    if (message !== lastNote) onNote((lastNote = message));
  };

  const draw = async (job: Job, board: JobBoard): Promise<void> => {
    const chunk = CHUNK.parse(job.data);
    const { driver, run } = await drawer.prepare(chunk);
    const jobDriver = await board.claim(driver);
    if (jobDriver !== driver)
      throw new Refusal(
        `it draws with ${driver}, and the job was begun with ${jobDriver}; start a worker with that, or remove the job's frames`,
      );
    await board.accept(name);
    onNote(`drawing ${chunk.input}, frames ${chunk.labels[0]} to ${chunk.labels.at(-1)}`);
    const done: string[] = [];
    // Progress only feeds the submitter's bar, so losing some does no harm.
    await run(stop, (label) => {
      done.push(label);
      job.updateProgress(done).catch(() => undefined);
    });
  };

  const take = async (job: Job, token?: string): Promise<void> => {
    let board: JobBoard | undefined;
    try {
      const head = CHUNK_HEAD.parse(job.data);
      board = new JobBoard(redis, head.job);
      checkVersion(head.version);
      await draw(job, board);
    } catch (error) {
      if (stop.aborted) {
        await job.moveToWait(token);
        throw new WaitingError();
      }
      if (error instanceof Refusal) {
        noteOnce(`refused a job: ${error.message}`);
        await board?.refuse(name, error.message);
        await job.moveToDelayed(Date.now() + REFUSED_WAIT_MS, token);
        throw new DelayedError();
      }
      const message =
        error instanceof z.ZodError
          ? `the job is malformed: ${error.issues[0].path.join('.')} ${error.issues[0].message}`
          : explain(error);
      onNote(`failed: ${message}`);
      const isFinal = error instanceof z.ZodError || error instanceof OutsideRoot || error instanceof UsageError;
      throw isFinal ? new UnrecoverableError(message) : new Error(message);
    }
  };

  const worker = new Worker(QUEUE, take, { connection: redis, name, ...PATIENCE });
  worker.on('error', (error) => redis.status === 'ready' && noteOnce(`Redis: ${explain(error)}`));
  await worker.waitUntilReady();
  onNote(`worker ${name} is ready, under ${root}`);
  if (!stop.aborted) await once(stop, 'abort');
  await Promise.race([worker.close(), sleep(LEAVING_MS, undefined, { ref: false })]);
}
