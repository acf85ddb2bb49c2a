#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { version } from '#package';
import { Failure } from '../renderer';
import { addBrowserOptions, addJobOptions, allowInterruptions, printable, UsageError } from '../renderer/internal';
import { approve, type Outcome } from './goldens/approve';
import { browserChoice } from './goldens/browser-choice';
import { checkCommand, type CheckFlags } from './commands/check-command';
import { compareCommand, type CompareFlags } from './commands/compare-command';
import { initCommand, type InitFlags } from './commands/init-command';
import { mergeCommand } from './commands/merge-command';
import { selfTestCommand, type SelfTestFlags } from './commands/self-test-command';
import { parseFloors } from './compare/floors';
import { DEFAULT_FOLDERS, type Folders, foldersOf } from './common/folders';
import { prune } from './goldens/prune';
import { writeReports } from './report/write-reports';
import { linesForTerminal } from './common/text';

const OUT = ['--out <dir>', `the run's pictures and reports (default: ${DEFAULT_FOLDERS.out})`] as const;

const program = new Command('3dsvue-goldens')
  .description('Checks scenes against their golden pictures, and keeps those up to date.')
  .version(version)
  .exitOverride();

withBrowser(
  addJobOptions(
    program
      .command('init')
      .description('set a project up: copy scenes in, and write a test file, goldens and a GitHub workflow')
      .argument('[file...]', 'scripts and scenes, or folders of them (default: a small example)'),
    ['source'],
  ),
).action(async (files: string[], flags: InitFlags) => finish(await initCommand(files, flags)));
drawing('check', 'draw the scenes and compare them with their goldens; writes no golden')
  .option('--watch', 'check a scene again whenever its files change')
  .action(async (names: string[], flags: CheckFlags) => finish(await checkCommand(names, flags, 'none')));
drawing('update', 'draw the scenes, and write the goldens that are missing or fail').action(
  async (names: string[], flags: CheckFlags) => finish(await checkCommand(names, flags, 'all')),
);
command('approve', 'make the failing pictures the goldens, without drawing, in the folders that their run used').action(
  async (names: string[], flags: Partial<Folders>) => {
    tell(await approve(flags, names), 'approved');
    tellAll(writeReports(foldersOf(flags)));
  },
);
command('prune', 'remove the goldens of this scenes folder that no scene uses')
  .option('--dry-run', 'only list them')
  .action(async (names: string[], flags: Partial<Folders> & { dryRun?: boolean }) => {
    const outcome = await prune(foldersOf(flags), names, Boolean(flags.dryRun));
    tell(outcome, flags.dryRun ? 'would remove' : 'removed');
    for (const line of outcome.kept) console.log(printable(`kept ${line}`));
  });
program
  .command('merge')
  .description('join the runs of several shards into one report')
  .argument('<dir...>', 'the --out folder of each')
  .option(...OUT)
  .action((runs: string[], flags: Partial<Folders>) => finish(mergeCommand(runs, foldersOf(flags))));

withBrowser(
  addJobOptions(
    program
      .command('compare')
      .description('score two sides against each other, frame by frame')
      .argument(
        '<a>',
        'a script, a scene, a picture, a sequence with # for its numbers, a GIF, a FLI or FLC, or a folder of pictures',
      )
      .argument('<b>', 'likewise'),
  ),
)
  .option('--out <dir>', 'where report.html goes', 'out/compare')
  .option('--json', 'print one JSON object')
  .option('--skip-lost-maps', 'leave out the pixels under maps that a drawn side has lost')
  .option(
    '--floors <list>',
    'exit with 1 if a frame misses one, such as psnr=30,ssim=0.9,overlap=0.95,colourDifference=4',
    parseFloors,
  )
  .action(async (a: string, b: string, flags: CompareFlags) =>
    finish(await compareCommand(a, b, { ...flags, ...browserChoice(flags) })),
  );

addBrowserOptions(
  program
    .command('self-test')
    .description("draw the package's own scenes on this machine's driver, and say which features are right"),
)
  .option('--out <dir>', 'where report.html goes, if anything differs', 'out/self-test')
  .option('--json', 'print one JSON object')
  .action(async (flags: SelfTestFlags) => finish(await selfTestCommand(flags)));

allowInterruptions();
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof Failure) fail(error.message, error instanceof UsageError ? 2 : 1);
  else throw error;
});

function command(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[name...]', 'scenes (default: all)')
    .option('--scenes <dir>', `the scene folders (default: ${DEFAULT_FOLDERS.scenes})`)
    .option('--goldens <dir>', `the approved pictures (default: ${DEFAULT_FOLDERS.goldens})`)
    .option(...OUT);
}

function drawing(name: string, description: string): Command {
  const shard = new Option('--shard <n/count>', 'only this share of the scenes, such as 2/5').env('VUE3DS_SHARD');
  return withBrowser(command(name, description).addOption(shard));
}

function withBrowser(plain: Command): Command {
  return plain
    .addOption(
      new Option(
        '--backend <name>',
        'goldens are made on reference, the default; other drivers get a looser tolerance',
      ).choices(['auto', 'gpu', 'reference']),
    )
    .option('--browser <path>', 'the Chrome or Chromium to use')
    .option('--no-sandbox', 'run the browser without its sandbox, where that cannot start');
}

function tell({ done, refused, remarks = [] }: Outcome, verb: string): void {
  tellAll(remarks);
  for (const path of done) console.log(printable(`${verb} ${path}`));
  if (done.length + refused.length === 0) console.log('nothing to do');
  for (const message of refused) fail(message);
}

function tellAll(remarks: string[]): void {
  for (const line of remarks) console.error(linesForTerminal(line));
}

function finish(allWell: boolean): void {
  if (!allWell) process.exitCode = 1;
}

function fail(message: string, status = 1): void {
  console.error(linesForTerminal(`error: ${message}`));
  process.exitCode = status;
}
