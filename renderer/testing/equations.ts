// The shading equations of docs/conventions.md, written out again so that pixels are checked against something other
// than the renderer's own code.

type V = number[];

export const plus = (a: V, b: V): V => a.map((value, at) => value + b[at]);
export const times = (a: V, b: V | number): V => a.map((value, at) => value * (typeof b === 'number' ? b : b[at]));
export const minus = (a: V, b: V): V => plus(a, times(b, -1));
export const inner = (a: V, b: V): number => times(a, b).reduce((sum, value) => sum + value);
export const unit = (a: V): V => times(a, 1 / Math.hypot(...a));
export const mixed = (a: V, b: V, share: number): V => plus(times(a, 1 - share), times(b, share));
export const within = (u: number): number => Math.min(Math.max(u, 0), 1);
export const S = (u: number): number => within(u) ** 2 * (3 - 2 * within(u));
export const cosDegrees = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);
export const tanDegrees = (degrees: number): number => Math.tan((degrees * Math.PI) / 180);

export const UP = [0, 0, 1];

/** From a point of the ground towards a light. */
export function towards(light: V, x: number, y: number): V {
  return unit(minus(light, [x, y, 0]));
}

/** L·R */
export function alignment(N: V, L: V, E: V): number {
  return Math.max(inner(L, minus(times(N, 2 * inner(N, E)), E)), 0);
}

export function cone(L: V, axis: V, hotspot: number, falloff: number): number {
  return S((-inner(L, unit(axis)) - cosDegrees(falloff / 2)) / (cosDegrees(hotspot / 2) - cosDegrees(falloff / 2)));
}

export function metalHighlight(Kd: V, s: number, N: V, L: V, E: V): V {
  const H = unit(plus(L, E));
  const [m, q] = [1 - s, 1 / inner(N, H) ** 2];
  const B = (q ** 2 * Math.exp((1 - q) / m ** 2)) / (2 * Math.PI * m ** 2);
  const G = Math.min(1, (2 * inner(N, H) * Math.min(inner(N, E), inner(N, L))) / inner(E, H));
  const f0 = (Kd[0] + Kd[1] + Kd[2]) / 3;
  const [b, c] = [1 + (4 * f0) / (1 - f0), inner(L, H)];
  const f = ((b * c * c - 2 * c + 1) / (b * c * c + 2 * c + 1) + (b - 2 * c + c * c) / (b + 2 * c + c * c)) / 2;
  return times(mixed(Kd, [1, 1, 1], (f - f0) / (1 - f0)), (B * G) / (inner(N, E) + 0.05));
}
