import { expect, test } from '@jest/globals';
import { progressLine } from './progress';

test.each([
  [[0, 0, 48, 0], '[                        ] 0/48'],
  [[12, 0, 48, 4], '[######                  ] 12/48  3.0 frames/s  0:12 left'],
  [[4010, 4000, 8000, 20], '[############            ] 4010/8000  0.50 frames/s  2:13:00 left'],
])('%j', (state, line) => expect(progressLine(...state)).toBe(line));
