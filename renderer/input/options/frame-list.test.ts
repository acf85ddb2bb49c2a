import { expect, test } from '@jest/globals';
import { parseFrameList } from './frame-list';

test.each([
  ['1-3,5,7-12:2', [1, 2, 3, 5, 7, 9, 11]],
  [' 0001 - 0002 , 9 ', [1, 2, 9]],
  ['4 2 2', [2, 4]],
  ['10-99999999999', [10, 11, 12]],
  ['first, Last', [0, 12]],
  ['middle,25%,1', [1, 3, 6]],
  ['100 %,0.1%', [0, 12]],
  ['poster,last', [4, 12]],
])('%j selects %j', (list, numbers) => expect(parseFrameList(list).select([...Array(13).keys()], 4)).toEqual(numbers));

test('a place counts the frames that there are, whatever their numbers', () =>
  expect(parseFrameList('first,middle').select([10, 11, 500])).toEqual([0, 1]));

test.each([
  ['', /no frame or range/],
  ['1,,2', /no frame or range/],
  ['101%', /past the end/],
  ['1.5', /no frame or range/],
  ['5-1', /backwards; write it as 1-5/],
  ['1-5:0', /step of 0/],
])('%j is refused', (list, message) => {
  expect(() => parseFrameList(list)).toThrow(message);
});
