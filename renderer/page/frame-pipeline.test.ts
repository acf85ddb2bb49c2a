import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { FramePipeline } from './frame-pipeline';

/** Pushes frames that log their steps. The step named `failing` throws. */
function pushAll(pipeline, log, names, failing) {
  const step = (entry) => {
    log.push(entry);
    if (entry === failing) throw new Error(entry);
  };
  const stepsOf = (name) => {
    step(`plan ${name}`);
    const send = async () => {
      await sleep(1);
      step(`sent ${name}`);
      return name;
    };
    return { draw: () => step(`draw ${name}`), read: () => (step(`read ${name}`), send), patience: 0 };
  };
  return Promise.all([...names].map((name) => pipeline.push(() => stepsOf(name)).catch(({ message }) => message)));
}

test('while a frame is drawn, the one before is sent and then the next is planned', async () => {
  const log = [];
  expect(await pushAll(new FramePipeline(), log, 'abc')).toEqual(['a', 'b', 'c']);
  expect(log.join()).toBe('plan a,draw a,plan b,read a,draw b,sent a,plan c,read b,draw c,sent b,read c,sent c');
});

test.each(['plan', 'draw', 'read', 'sent'])('a failure at "%s" is that of its own frame alone', async (step) => {
  const pipeline = new FramePipeline();
  expect(await pushAll(pipeline, [], 'abc', `${step} b`)).toEqual(['a', `${step} b`, 'c']);
  expect(await pushAll(pipeline, [], 'de', `${step} e`)).toEqual(['d', `${step} e`]);
});
