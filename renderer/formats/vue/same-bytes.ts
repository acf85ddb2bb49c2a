/** Whether the `length` bytes at `later` are those at `earlier`. False near the end, as it reads four at a time. */
export function sameBytes(view: DataView, size: number, earlier: number, later: number, length: number): boolean {
  if (later + length + 3 > size) return false;
  let at = 0;
  for (; at + 4 < length; at += 4)
    if (view.getInt32(earlier + at, true) !== view.getInt32(later + at, true)) return false;
  return (view.getInt32(earlier + at, true) ^ view.getInt32(later + at, true)) << (32 - 8 * (length - at)) === 0;
}
