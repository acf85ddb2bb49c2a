import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { Failure, messageOf, UsageError } from '../formats/failure';

const CONNECT_SECONDS = 6;

export interface Connection {
  redis: Redis;
  /** An error's text, without the password. */
  explain: (error: unknown) => string;
}

/** Fails soon if Redis cannot be reached. Once it has been, a lost connection is reported and tried for ever. */
export async function connect(url: string, onNote: (message: string) => void): Promise<Connection> {
  const { address, host, secrets, tls } = parseUrl(url);
  const explain = (error: unknown): string =>
    secrets.reduce(
      (text, secret) => text.replaceAll(secret, '***'),
      messageOf(error) || String((error as { code?: string }).code),
    );
  let reached = false;
  let cause = `no answer in ${CONNECT_SECONDS} s`;
  const redis = new Redis(address, {
    tls,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => (reached ? 500 : null),
  });
  redis.on('error', (error) => (cause = explain(error)));

  const timer = new AbortController();
  const ready = redis
    .connect()
    .then(() => redis.ping())
    .then(
      () => true,
      () => false,
    );
  reached = await Promise.race([ready, sleep(1000 * CONNECT_SECONDS, false, { signal: timer.signal })]);
  timer.abort();
  if (!reached) {
    redis.disconnect();
    throw new Failure(
      `cannot use Redis at ${host} (${cause}); check that it runs, and the address and password in --redis`,
    );
  }

  if (/^cluster_enabled:1/m.test(await redis.info('cluster').catch(() => ''))) {
    redis.disconnect();
    throw new Failure(`${host} is part of a Redis Cluster, which the farm does not support; use a single Redis server`);
  }
  let isUp = true;
  const tell = (up: boolean, message: string) => (): void => {
    if (isUp !== up) onNote(message);
    isUp = up;
  };
  redis.on('reconnecting', tell(false, `lost Redis at ${host}; waiting for it to come back`));
  redis.on('ready', tell(true, `Redis at ${host} is back`));
  return { redis, explain };
}

function parseUrl(text: string): { address: string; host: string; secrets: string[]; tls?: { servername?: string } } {
  try {
    const { href, protocol, host, hostname, password, pathname, searchParams, hash } = new URL(text);
    // An unescaped / or # in a password would make its first part pass for the port.
    if (
      /^rediss?:$/.test(protocol) &&
      host &&
      /^(\/\d*)?$/.test(pathname) &&
      !hash &&
      ![...searchParams].join().includes('@')
    ) {
      // The client knows the scheme only in small letters, and sends no server name by itself. An address is no name.
      const servername = isIP(hostname.replace(/^\[|\]$/g, '')) ? undefined : hostname;
      return {
        address: href,
        tls: protocol === 'rediss:' ? { servername } : undefined,
        host,
        secrets: [password, decodeURIComponent(password), searchParams.get('password') ?? ''].filter(Boolean),
      };
    }
  } catch {
    // The parser's own error would repeat the URL.
  }
  throw new UsageError(
    '--redis must look like redis://host:6379 or rediss://:password@host:6379, with any @, / or # in the password percent-encoded',
  );
}
