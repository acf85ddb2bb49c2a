import { type BrowserOptions, Painter } from '../browser/painter';
import { type Backend, servesBackend } from '../browser/routes';

/** A worker's browsers: its own, and on `auto` a second one for the jobs that ask for the reference driver. */
export class Painters {
  private reference?: Promise<Painter | undefined>;

  private constructor(
    readonly own: Painter,
    private readonly options: BrowserOptions,
  ) {}

  static async open(options: BrowserOptions): Promise<Painters> {
    return new Painters(await Painter.open(options), options);
  }

  /** Undefined if this worker has none for that backend. */
  async serving(backend: Backend): Promise<Painter | undefined> {
    if (servesBackend(this.own.environment.kind, backend)) return this.own;
    if (backend !== 'reference' || this.options.backend !== 'auto') return undefined;
    return (this.reference ??= Painter.open({ ...this.options, backend }).catch(() => undefined));
  }

  async close(): Promise<void> {
    await Promise.all([this.own.close(), this.reference?.then((painter) => painter?.close())]);
  }
}
