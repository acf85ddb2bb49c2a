import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Questions } from './messages';

/** The thread's first lines. Whatever ends it wakes the caller, which could not hear of it otherwise. */
const START = `
const { port, answered, file } = require('node:worker_threads').workerData;
const wake = () => { Atomics.store(answered, 0, 1); Atomics.notify(answered, 0); };
process.on('exit', wake).on('uncaughtException', (error) => { port.postMessage({ error: error.stack }); process.exit(1); });
require(file).serve(port, wake);`;

let thread: { worker: Worker; port: MessagePort; answered: Int32Array } | undefined;

/** Blocks until the answer is there: a runner needs its tests before any can run, and a matcher's promise would pass when not awaited. */
export function askNow<K extends keyof Questions>(
  topic: K,
  question: Parameters<Questions[K]>[0],
): ReturnType<Questions[K]> {
  const { port, answered } = (thread ??= start());
  Atomics.store(answered, 0, 0);
  port.postMessage({ topic, question });
  Atomics.wait(answered, 0, 0);
  const reply = receiveMessageOnPort(port)?.message as
    { answer?: ReturnType<Questions[K]>; error?: string } | undefined;
  if (reply?.answer) return reply.answer;
  void stopThread();
  throw new Error(reply?.error ?? 'the golden helper was stopped');
}

export async function stopThread(): Promise<void> {
  const stopping = thread;
  thread = undefined;
  await stopping?.worker.terminate();
}

function start(): NonNullable<typeof thread> {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, answered, file: require.resolve('#golden-thread') };
  const worker = new Worker(START, {
    eval: true,
    execArgv: [],
    env: { ...process.env },
    workerData,
    transferList: [port2],
  });
  worker.unref();
  port1.unref();
  return { worker, port: port1, answered };
}
