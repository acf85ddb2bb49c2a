import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { servesBackend } from '../browser/routes';
import { driverOfFrame } from '../export/sequence-files';
import { Failure, messageOf } from '../formats/failure';
import { kindOfDriver } from '../gpu/device/driver-kind';
import type { JobFrame } from '../input/job';
import type { FrameId } from '../scene/animation/animation';
import type { Chunk } from './chunk';
import { JobBoard } from './job-board';
import { QUEUE } from './queue';
import type { Connection } from './redis';

export interface SubmissionEvents {
  onStart: (kept: number) => void;
  onFrame: (frame: FrameId) => void;
  onNote: (message: string) => void;
}

export interface Drawn {
  /** The GL driver of all of the job's frames. */
  driver: string;
  /** How many of them were there before. */
  kept: number;
}

const POLL_MS = 150;
/** Listing a server's clients is not cheap, so workers are looked for on every so many polls only. */
const POLLS_PER_WORKER_CHECK = 10;
const CHUNK_OPTIONS = {
  attempts: 3,
  backoff: { type: 'fixed', delay: 1000 },
  removeOnComplete: true,
  removeOnFail: { age: 7 * 24 * 3600 },
};
/** A chunk that left the queue without its frames on the disk is queued again so many times. */
const MOST_REQUEUES = 3;

/** Follows one job through the queue. The queue only says when to look: a frame is done when its file is on the disk. */
export class Submission {
  private readonly queue: Queue<Chunk>;
  private readonly board: JobBoard;
  private readonly reported = new Set<string>();
  private readonly requeues = new Map<string, number>();
  private readonly errors = new Set<string>();
  private readonly notes = new Set<string>();
  private driver?: string;

  /** `open` holds the frames of each chunk by its id, and is emptied as they finish. */
  constructor(
    private readonly connection: Connection,
    private readonly common: Omit<Chunk, 'labels'>,
    private readonly open: Map<string, JobFrame[]>,
    private readonly events: SubmissionEvents,
  ) {
    this.queue = new Queue(QUEUE, { connection: connection.redis });
    // The connection reports its own loss.
    this.queue.on('error', () => undefined);
    this.board = new JobBoard(connection.redis, common.job);
  }

  async run(): Promise<Drawn> {
    let kept: number;
    try {
      await this.begin();
      kept = this.reported.size;
      for (let polls = 0; this.open.size > 0; polls++) {
        if (polls % POLLS_PER_WORKER_CHECK === 0) await this.checkWorkers();
        await sleep(POLL_MS);
        await this.poll();
      }
      await this.board.clear();
    } catch (error) {
      throw error instanceof Failure
        ? error
        : new Failure(`Redis failed: ${this.connection.explain(error)}; submit the job again to go on`);
    } finally {
      await this.queue.close();
    }
    if (this.errors.size > 0)
      throw new Failure(
        ['some frames could not be drawn; submit the job again once this is mended', ...this.errors].join('\n  '),
      );
    return { driver: this.driver ?? '', kept };
  }

  private async begin(): Promise<void> {
    const live = await this.liveChunks();
    if (![...this.open.keys()].some((id) => live.has(id))) await this.board.clear();
    for (const [id, frames] of this.open) {
      const missing = await this.missingOf(frames);
      for (const frame of frames) if (!missing.includes(frame)) this.reported.add(frame.label);
      if (missing.length === 0) this.open.delete(id);
    }
    this.events.onStart(this.reported.size);
    await this.enqueue([...this.open.keys()].filter((id) => !live.has(id)));
  }

  private async poll(): Promise<void> {
    const live = await this.liveChunks();
    for (const [id, frames] of this.open) {
      if (live.has(id)) continue;
      const missing = await this.missingOf(frames);
      this.report(frames.filter((frame) => !missing.includes(frame)));
      const failure = missing.length > 0 ? (await this.queue.getJob(id))?.failedReason : undefined;
      const requeues = this.requeues.get(id) ?? 0;
      if (missing.length > 0 && !failure && requeues < MOST_REQUEUES) {
        this.requeues.set(id, requeues + 1);
        await this.enqueue([id]);
        continue;
      }
      this.open.delete(id);
      if (missing.length === 0) continue;
      const reason =
        failure ?? 'a worker drew them, but their files are not here; is the output folder on shared storage?';
      for (const line of reason.split('\n'))
        this.errors.add(
          line.startsWith('frame ') ? line : `frames ${missing.map(({ number }) => number).join(',')}: ${line}`,
        );
    }
    for (const { id = '', progress } of (await this.queue.getActive()).filter(Boolean)) {
      this.report(this.open.get(id)?.filter(({ label }) => Array.isArray(progress) && progress.includes(label)) ?? []);
    }
  }

  /** Says so when there is no worker, and gives up when every worker has refused. */
  private async checkWorkers(): Promise<void> {
    const workers = await this.listWorkers();
    const refusals = await this.board.refusals();
    for (const [worker, reason] of refusals)
      if (workers?.includes(worker) ?? true) this.noteOnce(`worker ${worker} refuses the job: ${reason}`);
    if (!workers)
      return this.noteOnce(
        'Redis does not allow CLIENT LIST, so the job waits even if there is no worker, or all refuse it',
      );
    if (workers.length === 0)
      this.noteOnce('no worker is connected; the job waits until one is started with "3dsvue farm work"');
    if (workers.length > 0 && workers.every((worker) => refusals.has(worker))) {
      await Promise.all([...this.open.keys()].map((id) => this.queue.remove(id)));
      await this.board.clear();
      throw new Failure('every worker refuses the job, for the reasons above');
    }
  }

  /** The names of those on our database. Undefined if the server will not say. */
  private async listWorkers(): Promise<string[] | undefined> {
    const clients = await this.queue.getWorkers().catch((error: unknown) => {
      if (!/^NOPERM|unknown (sub)?command/i.test(messageOf(error))) throw error;
    });
    // BullMQ answers with a stand-in without a database where the command does not exist.
    if (!clients || clients.some(({ db }) => db === undefined)) return undefined;
    const own = clients.filter(({ db }) => Number(db) === (this.connection.redis.options.db ?? 0));
    return own.map(({ rawname = '' }) => rawname.split(':w:')[1] ?? '');
  }

  /** A frame from another driver than the job's counts as missing. The first one found sets the driver, if none is set. */
  private async missingOf(frames: JobFrame[]): Promise<JobFrame[]> {
    const missing: JobFrame[] = [];
    const { backend, sequences, hash } = this.common;
    for (const frame of frames) {
      const driver = await driverOfFrame(sequences, hash, frame);
      if (driver && servesBackend(kindOfDriver(driver), backend)) this.driver ??= await this.board.claim(driver);
      if (!driver || driver !== this.driver) missing.push(frame);
    }
    return missing;
  }

  private async enqueue(ids: string[]): Promise<void> {
    // Redis may have lost the job's driver along with its chunks.
    if (this.driver) await this.board.claim(this.driver);
    // A failed chunk of an earlier submission would keep its id taken.
    await Promise.all(ids.map((id) => this.queue.remove(id)));
    const labelsOf = (id: string): string[] => this.open.get(id)?.map(({ label }) => label) ?? [];
    await this.queue.addBulk(
      ids.map((jobId) => ({
        name: 'chunk',
        data: { ...this.common, labels: labelsOf(jobId) },
        opts: { ...CHUNK_OPTIONS, jobId },
      })),
    );
  }

  private async liveChunks(): Promise<Set<string>> {
    return new Set(await this.queue.getRanges(['waiting', 'active', 'delayed'], 0, -1));
  }

  private report(frames: JobFrame[]): void {
    for (const frame of frames.filter(({ label }) => !this.reported.has(label))) {
      this.reported.add(frame.label);
      this.events.onFrame(frame);
    }
  }

  private noteOnce(message: string): void {
    if (!this.notes.has(message)) this.events.onNote(message);
    this.notes.add(message);
  }
}
