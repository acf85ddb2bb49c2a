import { statSync } from 'node:fs';

/** How often `settled` should be called. An editor saves in several steps, and an exporter writes several files. */
export const WATCH_MS = 200;

/**
 * Tells which files have changed, by looking at them when it is asked. The system's own notices lose a file that is
 * deleted and written again, as editors and Git do, and do not come at all from many network disks.
 */
export class FileWatch {
  private readonly stamps = new Map<string, string>();
  private readonly changed = new Set<string>();

  /** A file that is first seen counts as changed if it was written after `since`, in milliseconds since 1970. */
  constructor(private since = Date.now()) {}

  /** Looks at `paths` and at all that it has seen before. Returns those that have changed, once no more do. */
  settled(paths: Iterable<string>): string[] {
    const began = Date.now();
    let isBusy = false;
    for (const path of new Set([...this.stamps.keys(), ...paths])) {
      const { stamp, time } = stampOf(path);
      const known = this.stamps.get(path);
      this.stamps.set(path, stamp);
      if (known === undefined ? time <= this.since || time > Date.now() + 1 : known === stamp) continue;
      this.changed.add(path);
      isBusy = true;
    }
    if (isBusy || this.changed.size === 0) return [];
    const changed = [...this.changed];
    this.changed.clear();
    this.since = began;
    return changed;
  }
}

function stampOf(path: string): { stamp: string; time: number } {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return { stamp: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, time: Math.floor(ctimeMs) };
  } catch {
    return { stamp: '', time: 0 };
  }
}
