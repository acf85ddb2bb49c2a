#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { closest } from 'fastest-levenshtein';
import { version } from '#package';
import { Failure } from '../renderer';
import { approve, type Outcome } from './approve';
import type { BrowserChoice } from './browser-choice';
import { DEFAULT_FOLDERS, type Folders, foldersOf } from './folders';
import type { Writing } from './judge';
import { prune } from './prune';
import { summaryOf } from './report/summary';
import { writeReports } from './report/write-reports';
import { isFailure, type Result } from './run-store';
import { sceneNames } from './scene-folder';
import { labelsOf, Suite } from './suite';
import { forTerminal, linesForTerminal } from './text';

type Flags = Folders & BrowserChoice & { dryRun?: boolean };

const program = new Command('3dsvue-goldens')
  .description('Checks scenes against their golden pictures, and keeps those up to date.')
  .version(version)
  .exitOverride();

withBrowser(command('check', 'draw the scenes and compare them with their goldens; writes no golden')).action(
  (names: string[], flags: Flags) => runSuite(names, flags, 'none'),
);
withBrowser(command('update', 'draw the scenes, and write the goldens that are missing or fail')).action(
  (names: string[], flags: Flags) => runSuite(names, flags, 'all'),
);
command('approve', "make the last run's pictures the goldens, without drawing").action(
  async (names: string[], flags: Flags) => {
    tell(await approve(foldersOf(flags), names), 'approved');
    writeReports(foldersOf(flags));
  },
);
command('prune', 'remove the goldens that no scene owns')
  .option('--dry-run', 'only list them')
  .action(async (names: string[], flags: Flags) =>
    tell(await prune(foldersOf(flags), names, Boolean(flags.dryRun)), flags.dryRun ? 'would remove' : 'removed'),
  );

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof Failure) fail(error.message);
  else throw error;
});

function command(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[name...]', 'scenes (default: all)')
    .option('--scenes <dir>', 'the scene folders', DEFAULT_FOLDERS.scenes)
    .option('--goldens <dir>', 'the approved pictures', DEFAULT_FOLDERS.goldens)
    .option('--out <dir>', "the run's pictures and reports", DEFAULT_FOLDERS.out);
}

function withBrowser(drawing: Command): Command {
  return drawing
    .addOption(
      new Option(
        '--backend <name>',
        'goldens are made on reference, the default; other drivers get a looser tolerance',
      ).choices(['auto', 'gpu', 'reference']),
    )
    .option('--browser <path>', 'the Chrome or Chromium to use')
    .option('--no-sandbox', 'run the browser without its sandbox, where that cannot start');
}

async function runSuite(names: string[], flags: Flags, writing: Writing): Promise<void> {
  const folders = foldersOf(flags);
  const all = sceneNames(folders.scenes);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown !== undefined)
    program.error(
      forTerminal(
        `error: there is no scene "${unknown}" in ${folders.scenes}; did you mean "${closest(unknown, all)}"?`,
      ),
    );
  const suite = new Suite(folders, flags);
  const results: Result[] = [];
  try {
    for (const name of names.length > 0 ? new Set(names) : all) {
      for (const label of await labelsOf(folders.scenes, name)) {
        const result = await suite.check(name, label, writing);
        results.push(result);
        if (result.status === 'passed') console.error(result.message);
        else console.log(`${result.status.toUpperCase()} ${result.message}`);
      }
    }
  } finally {
    await suite.close();
  }
  const drivers = new Set(results.flatMap(({ origin }) => origin?.driver ?? []));
  console.log(
    forTerminal(
      `${summaryOf(results)}${[...drivers].map((driver) => ` on ${driver}`).join()}; report: ${folders.out}/report.html`,
    ),
  );
  if (results.some(isFailure)) process.exitCode = 1;
}

function tell({ done, refused }: Outcome, verb: string): void {
  for (const path of done) console.log(forTerminal(`${verb} ${path}`));
  if (done.length + refused.length === 0) console.log('nothing to do');
  refused.forEach(fail);
}

function fail(message: string): void {
  console.error(linesForTerminal(`error: ${message}`));
  process.exitCode = 1;
}
