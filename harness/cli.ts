#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { version } from '#package';
import { Failure } from '../renderer';
import { addBrowserOptions, addJobOptions, UsageError } from '../renderer/internal';
import { allowInterruptions } from '../renderer/system/interruptible';
import { printable } from '../renderer/common/printable';
import { browserChoice } from './goldens/browser-choice';
import { checkCommand, type CheckFlags } from './commands/check-command';
import { compareCommand, type CompareFlags } from './commands/compare-command';
import { initCommand, type InitFlags } from './commands/init-command';
import { mergeCommand } from './commands/merge-command';
import { selfTestCommand, type SelfTestFlags } from './commands/self-test-command';
import { approveCommand, updateCommand } from './commands/take-commands';
import { type Choice, parseCauses } from './goldens/choice';
import { parseFloors } from './compare/floors';
import { type Folders, foldersOf } from './common/folders';
import { DEFAULT_FOLDERS } from './common/command-line';
import { prune } from './goldens/prune';
import { type Commits, pullRequestText } from './report/pull-request';
import { partsIn, runOf } from './results/run';
import { RUNNERS } from './setup/runners';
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
      .description(
        'set a project up: write scenes, a test file, goldens, and GitHub workflows that check and update them',
      )
      .argument('[file...]', 'scripts and scenes, or folders of them (default: a small example)'),
    ['source'],
  ),
)
  .option('--copy', 'copy files into their scenes even if they lie in this repository')
  .addOption(
    new Option('--runner <name>', 'the test runner (default: the one that the project has)').choices(
      Object.keys(RUNNERS),
    ),
  )
  .action(async (files: string[], flags: InitFlags) => finish(await initCommand(files, flags)));
drawing('check', 'draw the scenes and compare them with their goldens; writes no golden')
  .option('--watch', 'check a scene again whenever its files change')
  .action(async (names: string[], flags: CheckFlags) => finish(await checkCommand(names, flags, 'none')));
withChoice(drawing('update', 'draw the scenes, and write the goldens that are missing or fail')).action(
  async (names: string[], flags: CheckFlags & Choice) => finish(await updateCommand(names, flags)),
);
withChoice(
  command('approve', 'make the failing pictures the goldens, without drawing, in the folders that their run used'),
).action(async (names: string[], flags: Partial<Folders> & Choice) => finish(await approveCommand(names, flags)));
command('prune', 'remove the goldens of this scenes folder that no scene uses')
  .option('--dry-run', 'only list them')
  .action(async (names: string[], flags: Partial<Folders> & { dryRun?: boolean }) => {
    const { removed, kept, refused } = await prune(foldersOf(flags), names, Boolean(flags.dryRun));
    for (const path of removed) console.log(printable(`${flags.dryRun ? 'would remove' : 'removed'} ${path}`));
    if (removed.length + refused.length === 0) console.log('nothing to do');
    for (const line of kept) console.log(printable(`kept ${line}`));
    for (const message of refused) fail(message);
  });
program
  .command('pull-request')
  .description('print the text of a pull request for the goldens that the last run has updated')
  .requiredOption('--before <url>', "where the project's files are in the commit before")
  .requiredOption('--after <url>', 'where they are in the commit that updates them')
  .option(...OUT)
  .action((flags: Partial<Folders> & Commits) =>
    console.log(pullRequestText(runOf(partsIn(foldersOf(flags).out)).results, flags)),
  );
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
  return withBrowser(command(name, description).addOption(shard)).option(
    '--cache',
    'do not draw a frame again that has passed, while nothing that it depends on has changed',
  );
}

function withChoice(plain: Command): Command {
  return plain
    .option(
      '--cause <list>',
      'take only failures whose causes are all among these: scene,golden,environment,renderer',
      parseCauses,
    )
    .option('--floors <list>', 'take only pictures that are this near to their goldens, such as ssim=0.99', parseFloors)
    .option('--dry-run', 'only say what would be taken');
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

function finish(allWell: boolean): void {
  if (!allWell) process.exitCode = 1;
}

function fail(message: string, status = 1): void {
  console.error(linesForTerminal(`error: ${message}`));
  process.exitCode = status;
}
