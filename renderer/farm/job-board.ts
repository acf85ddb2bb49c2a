import type { Redis } from 'ioredis';
import { QUEUE } from './queue';

/** What is left of an abandoned job goes away by itself. */
const KEEP_SECONDS = 30 * 24 * 3600;

/** What the machines of one job share beside the queue: its GL driver, and who has refused it. */
export class JobBoard {
  private readonly driverKey: string;
  private readonly refusalsKey: string;

  constructor(
    private readonly redis: Redis,
    job: string,
  ) {
    this.driverKey = `${QUEUE}:${job}:driver`;
    this.refusalsKey = `${QUEUE}:${job}:refusals`;
  }

  /** The job's driver, which becomes `driver` if it has none yet. */
  async claim(driver: string): Promise<string> {
    await this.redis.set(this.driverKey, driver, 'EX', KEEP_SECONDS, 'NX');
    return (await this.redis.get(this.driverKey)) ?? driver;
  }

  async refuse(worker: string, reason: string): Promise<void> {
    await this.redis.multi().hset(this.refusalsKey, worker, reason).expire(this.refusalsKey, KEEP_SECONDS).exec();
  }

  async accept(worker: string): Promise<void> {
    await this.redis.hdel(this.refusalsKey, worker);
  }

  /** The reason of each worker that has refused. */
  async refusals(): Promise<Map<string, string>> {
    return new Map(Object.entries(await this.redis.hgetall(this.refusalsKey)));
  }

  async clear(): Promise<void> {
    await this.redis.del(this.driverKey, this.refusalsKey);
  }
}
