import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';

export interface RedisServer {
  url: string;
  port: number;
  stop: (signal?: NodeJS.Signals) => Promise<void>;
}

export function hasRedis(): boolean {
  return spawnSync('redis-server', ['--version']).status === 0;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real redis-server on loopback, which keeps its data in `folder`. */
export async function startRedis(
  folder: string,
  options: { port?: number; password?: string; settings?: Record<string, string> } = {},
): Promise<RedisServer> {
  const { port = await freePort(), password = '' } = options;
  mkdirSync(folder, { recursive: true });
  const settings = {
    port: String(port),
    bind: '127.0.0.1',
    dir: folder,
    appendonly: 'yes',
    requirepass: password,
    ...options.settings,
  };
  const child = spawn(
    'redis-server',
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]),
  );
  const ended = once(child, 'exit');
  await new Promise((ready, fail) => {
    child.stdout.on('data', (text: Buffer) => text.includes('Ready to accept') && ready(text));
    void ended.then(() => fail(new Error('redis-server did not start')));
  });
  const stop = async (signal?: NodeJS.Signals): Promise<void> => {
    child.kill(signal);
    await ended;
  };
  return { url: `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`, port, stop };
}
