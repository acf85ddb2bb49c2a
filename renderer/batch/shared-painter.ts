import { Painter, type PainterOptions } from '../browser/painter';
import type { Environment } from '../browser/render-page';
import { EndOfRun } from './run-batch';

export interface SharedPainterOptions extends PainterOptions {
  /** Called once, when the first input needs the browser. */
  onEnvironment?: (environment: Environment) => void;
}

/** Starts the browser at once, so that it comes up while the first inputs are read, and closes it after `use`. */
export async function withPainter<T>(
  options: SharedPainterOptions,
  use: (painter: () => Promise<Painter>) => Promise<T>,
): Promise<T> {
  const opening = Painter.open(options);
  const opened = opening.catch(() => undefined);
  let announced: Promise<Painter> | undefined;
  const announce = async (): Promise<Painter> => {
    const painter = await opening.catch((cause: unknown) => Promise.reject(new EndOfRun('', { cause })));
    options.onEnvironment?.(painter.environment);
    return painter;
  };
  try {
    const result = await use(() => (announced ??= announce()));
    await opening;
    return result;
  } finally {
    await (await opened)?.close();
  }
}
