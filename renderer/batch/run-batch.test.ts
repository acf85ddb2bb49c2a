import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Failure } from '../formats/failure';
import { EndOfRun, runBatch } from './run-batch';

/** Each input's name says how it behaves. Returns what was reported, and who was at work beside whom. */
async function run(...names) {
  const [said, beside, working] = [[], {}, new Set()];
  let [held, mostHeld] = [0, 0];
  const task = {
    window: 3,
    async load({ file }) {
      if (file === 'unread') throw new Failure('damaged');
      mostHeld = Math.max(mostHeld, ++held);
      return file;
    },
    mayOverlap: (file) => !file.startsWith('long'),
    async work(file, tell) {
      for (const other of working) [beside[file], beside[other]] = [true, true];
      working.add(file);
      tell({ kind: 'note', message: '' });
      await sleep(file === 'slow' ? 30 : 1);
      working.delete(file);
      held--;
      if (file === 'buggy') throw new RangeError('oops');
      if (file === 'fatal') throw new EndOfRun('', { cause: new Failure('no browser') });
      return { paths: [], isKept: file === 'old' };
    },
  };
  const batch = { inputs: names.map((file) => ({ file, path: file })), passedOver: [], isMany: true };
  const summary = await runBatch(batch, task, (input, { kind }) => said.push(`${input} ${kind}`));
  return { summary, said, beside, mostHeld };
}

test('reports input by input while their work overlaps, and holds only a few at a time', async () => {
  const { said, beside, mostHeld } = await run('slow', 'a', 'b', 'c', 'd');
  expect(said).toEqual(['slow', 'a', 'b', 'c', 'd'].flatMap((name) => [`${name} note`, `${name} done`]));
  expect(beside).toMatchObject({ slow: true, a: true });
  expect(mostHeld).toBe(3);
});

test('works on a long input alone, also after one that could not be read', async () => {
  const { beside } = await run('slow', 'long1', 'unread', 'a', 'long2', 'b');
  expect([beside.long1, beside.long2]).toEqual([undefined, undefined]);
});

test('lets a failure cost only its own input, even if it is a fault of ours', async () => {
  const { summary } = await run('unread', 'a', 'buggy', 'old');
  expect(summary).toEqual({ done: ['a'], kept: ['old'], failed: ['unread', 'buggy'] });
});

test('ends the run on a fault that every input would meet', async () => {
  await expect(run('fatal', 'a', 'b', 'c', 'd')).rejects.toThrow('no browser');
});
