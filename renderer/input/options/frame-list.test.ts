import { expect, test } from '@jest/globals';
import { parseFrameList } from './frame-list';

test.each([
  ['1-3,5,7-12:2', [1, 2, 3, 5, 7, 9, 11]],
  [' 0001 - 0002 , 9 ', [1, 2, 9]],
  ['4 2 2', [2, 4]],
  ['10-99999999999', [10, 11, 12]],
])('%j selects %j', (list, numbers) => expect([...Array(13).keys()].filter(parseFrameList(list))).toEqual(numbers));

test.each([
  ['', /no frame or range/],
  ['1,,2', /no frame or range/],
  ['1.5', /no frame or range/],
  ['5-1', /backwards; write it as 1-5/],
  ['1-5:0', /step of 0/],
])('%j is refused', (list, message) => {
  expect(() => parseFrameList(list)).toThrow(message);
});
