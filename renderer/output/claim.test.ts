import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { scratch } from '../testing/scratch';
import { withClaim } from './claim';
import { ownWriterId } from './writer-id';

const [MACHINE, PID, START] = ownWriterId().split('-');
const filesOf = (writer) => ({
  [`.3dsvue-${writer}-00000001.claim`]: 'a.gif/b.gif',
  [`.3dsvue-${writer}-00000002.partial`]: '',
});
const claim = (folder, name, work = async () => 'written') => withClaim([join(folder, name)], work);
const FOREIGN = 'ffffffff-7-7';

test('a name is written by one run at a time, in any letter case, and its neighbours by others', async () => {
  const folder = scratch();
  await claim(folder, 'a.gif', async () => {
    await expect(claim(folder, 'A.GIF')).rejects.toThrow(/A.GIF is being written by another run/);
    expect(await claim(folder, 'b.gif')).toBe('written');
  });
  expect([await claim(folder, 'a.gif'), readdirSync(folder)]).toEqual(['written', []]);
});

test.each([
  ['has ended', `${MACHINE}-${2 ** 22 + 1}-1`],
  ...(START === '0' ? [] : [['has passed its number on', `${MACHINE}-${PID}-${Number(START) - 1}`]]),
])('a run that %s blocks nobody, and its files are cleared away', async (_, writer) => {
  const folder = scratch({ ...filesOf(writer), '.a.gif.0123456789ab.partial': '', '.mine.partial': '' });
  expect([await claim(folder, 'a.gif'), readdirSync(folder)]).toEqual(['written', ['.mine.partial']]);
});

test('a run on another machine holds its names for as long as it touches its claim', async () => {
  const folder = scratch(filesOf(FOREIGN));
  const [file] = readdirSync(folder);
  const heart = setInterval(() => utimesSync(join(folder, file), new Date(), new Date()), 100);
  await expect(claim(folder, 'b.gif').finally(() => clearInterval(heart))).rejects.toThrow(/being written/);
  await claim(folder, 'c.gif');
  expect(readdirSync(folder)).toHaveLength(2);
  expect([await claim(folder, 'b.gif'), readdirSync(folder)]).toEqual(['written', []]);
});
