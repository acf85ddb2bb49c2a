const BAR_CELLS = 24;

/** `[######      ] 12/48  3.1 frames/s  0:12 left`. `kept` frames were there before the clock started. */
export function progressLine(done: number, kept: number, total: number, seconds: number): string {
  const bar = barOf(done, total);
  if (done === kept || seconds <= 0) return bar;
  const rate = (done - kept) / seconds;
  return `${bar}  ${rate.toFixed(rate < 1 ? 2 : 1)} frames/s  ${clock((total - done) / rate)} left`;
}

/** `[######      ] 17/67 inputs  1:05 left`. `reached` includes the share that is done of the present input. */
export function batchProgressLine(reached: number, kept: number, total: number, seconds: number): string {
  const bar = `${barOf(reached, total)} inputs`;
  return reached > kept ? `${bar}  ${clock(((total - reached) * seconds) / (reached - kept))} left` : bar;
}

function barOf(done: number, total: number): string {
  return `[${'#'.repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS)}] ${Math.floor(done)}/${total}`;
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}
