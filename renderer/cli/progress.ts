const BAR_CELLS = 24;

/** `[######      ] 12/48  3.1 frames/s  0:12 left`. `kept` frames were there before the clock started. */
export function progressLine(done: number, kept: number, total: number, seconds: number): string {
  const filled = Math.floor((BAR_CELLS * done) / total);
  const bar = `[${'#'.repeat(filled).padEnd(BAR_CELLS)}] ${done}/${total}`;
  if (done === kept || seconds <= 0) return bar;
  const rate = (done - kept) / seconds;
  return `${bar}  ${rate.toFixed(rate < 1 ? 2 : 1)} frames/s  ${clock((total - done) / rate)} left`;
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}
