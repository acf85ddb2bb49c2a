import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { z } from 'zod';
import { dependencies } from '#package';
import type { Environment, Job } from '../../renderer';
import { parseJson, readIfThere, writeJson } from '../common/disk';
import { toleranceFor } from '../compare/tolerance';
import type { Trial } from './trial';

export const CACHE_FILE = '3dsvue-cache.json';

const CACHE = z.object({ format: z.literal(1), passes: z.record(z.string(), z.string()) });

/** Remembers, for each frame, a hash of all that its latest pass depended on. The file may be deleted at any time. */
export class PassCache {
  private readonly path: string;
  private readonly known: Record<string, string>;
  private readonly fresh: Record<string, string> = {};
  private readonly code = hashOfOurCode();

  constructor(out: string) {
    this.path = join(out, CACHE_FILE);
    this.known = this.read();
  }

  entryFor(
    job: Job,
    trial: Trial,
    { browser, driver, kind }: Environment,
  ): { hasPassed: boolean; remember: () => void } {
    const { check, goldens, defaults, writing } = trial;
    const label = check.frame ?? '';
    const id = [check.suite, check.goldens, check.scene, label, check.backend].join(' ');
    // An update also renews a record that misleads, so a pass of a plain check says too little for it.
    const settings = [
      toleranceFor(kind, trial),
      defaults,
      goldens.originOf(label),
      goldens.conflictOf(label),
      writing === 'all',
    ];
    const hash = createHash('sha256')
      .update(JSON.stringify([this.code, browser, driver, job.hash, settings]))
      .update(readIfThere(goldens.pathOf(label)) ?? '')
      .digest('hex');
    return { hasPassed: this.known[id] === hash, remember: () => void (this.fresh[id] = hash) };
  }

  /** Suites that end together may lose each other's entries, which only costs those a drawing. */
  save(): void {
    if (Object.keys(this.fresh).length > 0)
      writeJson(this.path, { format: 1, passes: { ...this.read(), ...this.fresh } });
  }

  private read(): Record<string, string> {
    return CACHE.safeParse(parseJson(readIfThere(this.path))).data?.passes ?? {};
  }
}

/** The bundles that draw and judge a frame, and the installed release of each library, since some decode the maps. */
function hashOfOurCode(): string {
  const hash = createHash('sha256');
  for (const bundle of [require.resolve('#page'), require.resolve('#golden-thread')])
    hash.update(readIfThere(bundle) ?? '');
  for (const name of Object.keys(dependencies)) {
    const folders = require.resolve.paths(name) ?? [];
    hash.update(
      folders.reduce<Buffer | undefined>(
        (found, one) => found ?? readIfThere(join(one, name, 'package.json')),
        undefined,
      ) ?? '',
    );
  }
  return hash.digest('hex');
}
