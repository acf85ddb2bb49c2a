import type { AxisViewName, Matrix, Vec3, View } from '../values';
import type { Arguments } from './arguments';
import type { FrameLight, FrameObject, MorphTarget } from './script';

export function readFrameNumber(args: Arguments): number {
  const expected = '1 number';
  const number = args.numbers(1, expected)[0];
  args.end(1, expected);
  if (!Number.isInteger(number)) throw args.fail(`a frame number must be whole, found ${number}; renumber the frame`);
  return number;
}

export function readTransform(args: Arguments): FrameObject {
  return { name: args.name(), matrix: readMatrix(args), line: args.line, column: args.column };
}

export function readMorph(args: Arguments): FrameObject {
  const name = args.name();
  const [count] = args.numbers(1, 'the number of its targets');
  if (![1, 2, 3, 4].includes(count)) throw args.fail(`morph takes 1 to 4 targets, found ${count}; correct the count`);
  const morph: MorphTarget[] = [];
  while (morph.length < count)
    morph.push({ name: args.name(), weight: args.numbers(1, 'a weight after each target')[0] });
  return { name, matrix: readMatrix(args), morph, line: args.line, column: args.column };
}

export function readLight(args: Arguments): FrameLight {
  const name = args.name();
  const expected = '6 or 7 numbers';
  const n = args.numbers(6, expected);
  // 3ds Max writes a shadow flag here too; only spots cast shadows.
  args.flag();
  args.end(7, expected);
  return { name, position: triple(n, 0), colour: triple(n, 3), line: args.line, column: args.column };
}

export function readSpotlight(args: Arguments): FrameLight {
  const name = args.name();
  const expected = '11 or 12 numbers';
  const n = args.numbers(11, expected);
  const spot = { target: triple(n, 3), hotspot: n[9], falloff: n[10], shadows: args.flag() };
  args.end(12, expected);
  checkAim(args, n);
  return { name, position: triple(n, 0), colour: triple(n, 6), spot, line: args.line, column: args.column };
}

export function readCamera(args: Arguments): View {
  const n = exactly(args, 8, '8 numbers');
  checkAim(args, n);
  if (n[7] < 0) throw args.fail(`the focal length must not be negative, found ${n[7]}; 50 is a normal lens`);
  return { kind: 'camera', position: triple(n, 0), target: triple(n, 3), roll: n[6], focal: n[7] };
}

export function readUserView(args: Arguments): View {
  const n = exactly(args, 7, '7 numbers');
  return { kind: 'user', centre: triple(n, 0), horizontal: n[3], vertical: n[4], width: checkWidth(args, n[6]) };
}

export function readAxisView(args: Arguments, kind: AxisViewName): View {
  const n = exactly(args, 4, '4 numbers');
  return { kind, centre: triple(n, 0), width: checkWidth(args, n[3]) };
}

function readMatrix(args: Arguments): Matrix {
  return [...exactly(args, 12, '12 matrix numbers')];
}

function exactly(args: Arguments, count: number, expected: string): Float64Array {
  const numbers = args.numbers(count, expected);
  args.end(count, expected);
  return numbers;
}

function triple(numbers: Float64Array, at: number): Vec3 {
  return [numbers[at], numbers[at + 1], numbers[at + 2]];
}

function checkAim(args: Arguments, n: Float64Array): void {
  if (n[0] === n[3] && n[1] === n[4] && n[2] === n[5]) {
    throw args.fail(`the ${args.command} is on its own target, so it has no direction; move one of them`);
  }
}

function checkWidth(args: Arguments, width: number): number {
  if (width <= 0)
    throw args.fail(`the view's width must be above 0, found ${width}; give the world units across the picture`);
  return width;
}
