import { expect, test } from '@jest/globals';
import { pullRequestText } from './pull-request';

const COMMITS = { before: 'https://example.invalid/a', after: 'https://example.invalid/b' };
const result = (scene, status, cause, changed = 1) => ({
  ...{ scene, frame: '0000', status, cause, message: '', goldens: 'goldens' },
  difference: { changed, total: 100, largest: 9 },
});

test('gives what is left first, each cause once, and the worst frames from both commits', () => {
  const upgraded = Array.from({ length: 34 }, (_, at) => result(`scene ${at}`, 'updated', 'an upgrade', at));
  const text = pullRequestText([...upgraded, result('wood', 'failed', 'a map')], COMMITS);
  expect(text).toMatch(
    /^### Goldens: 1 failed, 34 updated\n\n#### Left for a person\n\n.*wood.*a map.*\n\n#### Taken\n\n- \*\*34 frames of 34 scenes/,
  );
  expect([text.match(/an upgrade/g).length, text.split('\n').length < 25]).toEqual([1, true]);
  expect(text.match(/(?<=src=")[^"]*/g).slice(0, 3)).toEqual([
    'https://example.invalid/a/goldens/scene%2033/0000.png?raw=true',
    'https://example.invalid/b/goldens/scene%2033/0000.png?raw=true',
    'https://example.invalid/a/goldens/scene%2032/0000.png?raw=true',
  ]);
});

test("stays under GitHub's limit at any size, and no name becomes markup", () => {
  const hostile = (at) => `${at}"><b>@all|${'€'.repeat(400)}`;
  const results = Array.from({ length: 5000 }, (_, at) =>
    result(hostile(at), at % 2 ? 'updated' : 'failed', hostile(at)),
  );
  const text = pullRequestText(results, COMMITS);
  expect([text.length < 65_536, /<b>|@all/.test(text), /2497 more frames/.test(text)]).toEqual([true, false, true]);
});
