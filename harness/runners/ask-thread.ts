import { runInThisContext } from 'node:vm';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type * as SignalExit from 'signal-exit';
import { say } from './output';
import type { Question, Questions, Reply } from './thread';

type Topic = keyof Questions;
type Answer<K extends Topic> = Awaited<ReturnType<Questions[K]>>;

interface Thread {
  worker: Worker;
  /** Its first number becomes 1 when the thread has ended. */
  ended: Int32Array;
}

/** The thread's first lines. Whatever ends it is noted, since a caller that is blocked could not hear of it. */
const START = `
const { parentPort, workerData: { ended, file } } = require('node:worker_threads');
process.on('exit', () => Atomics.store(ended, 0, 1));
require(file).serve(parentPort);`;
const LOOK_AGAIN_MS = 200;

/** Jest gives each test file a sandbox with a copy of the process. The thread belongs to the real one, and serves them all. */
const realProcess = runInThisContext('process') as NodeJS.Process & Record<symbol, Thread | undefined>;

export function ask<K extends Topic>(topic: K, question: Parameters<Questions[K]>[0]): Promise<Answer<K>> {
  const { port } = send(topic, question);
  const replied = new Promise<Reply | undefined>((resolve) => port.once('message', resolve).once('close', resolve));
  return replied.then((reply) => answerIn(reply, port));
}

/** Blocks until the answer is there: a runner needs its tests before any can run, and a matcher's promise would pass when not awaited. */
export function askNow<K extends Topic>(topic: K, question: Parameters<Questions[K]>[0]): Answer<K> {
  const { port, flag, ended } = send(topic, question);
  while (Atomics.wait(flag, 0, 0, LOOK_AGAIN_MS) === 'timed-out' && Atomics.load(ended, 0) === 0);
  return answerIn(receiveMessageOnPort(port)?.message as Reply | undefined, port);
}

function answerIn<T>(reply: Reply | undefined, port: MessagePort): T {
  port.close();
  say(reply?.lines ?? []);
  if (!reply?.lines || reply.error !== undefined)
    throw new Error(reply?.error ?? 'the thread of the golden tests has stopped');
  return reply.answer as T;
}

function send(topic: Topic, question: object): { port: MessagePort; flag: Int32Array; ended: Int32Array } {
  const { worker, ended } = runningThread();
  const { port1: port, port2: replyPort } = new MessageChannel();
  const flag = new Int32Array(new SharedArrayBuffer(4));
  worker.postMessage({ topic, question, env: { ...process.env }, replyPort, flag } satisfies Question, [replyPort]);
  return { port, flag, ended };
}

function runningThread(): Thread {
  const file = require.resolve('#golden-thread');
  const known = realProcess[Symbol.for(file)];
  if (known && Atomics.load(known.ended, 0) === 0) return known;
  const ended = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(START, { eval: true, execArgv: [], workerData: { ended, file } });
  worker.on('error', (error: Error) => say([String(error.stack)])).unref();
  // A runner that has no hook for its end leaves its reports until now. After a signal, only the browser is closed.
  const { onExit } = realProcess.getBuiltinModule('node:module').createRequire(file)(
    'signal-exit',
  ) as typeof SignalExit;
  onExit((_, signal) => void (Atomics.load(ended, 0) === 0 && askNow('leave', { isDone: !signal })));
  return (realProcess[Symbol.for(file)] = { worker, ended });
}
