import { Command, CommanderError, Option } from 'commander';
import { version } from '#package';
import type { ConvertFlags } from '../batch/convert-task';
import { STDOUT } from '../export/outputs';
import { Failure, UsageError } from '../formats/failure';
import { ALL_GROUPS } from '../input/options/job-options';
import {
  addBrowserOptions,
  addJobOptions,
  addOutputOptions,
  addReportOptions,
  type FarmFlags,
  fpsOption,
  type GalleryFlags,
  type RenderFlags,
  type ViewFlags,
  type WorkFlags,
  wholeNumber,
} from './options';
import { Reporter } from './reporter';

const INPUTS =
  '.VUE scripts; .3DS, .PRJ or .ASC scenes; Dark Forces .3DO or .O files; or folders, zips, GOBs and quoted globs of them';

const EXAMPLES = `
Examples:
  3dsvue render walk.vue --out frames                    frames/walk_0000.png, ...
  3dsvue render city.3ds --out city.mp4 --size 1280x720  the scene's own keyframes
  3dsvue render walk.vue --out "tga/W####.tga" --frames 0-99:2 --size 320x200 --pixel-aspect 0.82
  3dsvue render old-disk --frames poster --out "stills/{path}.png"
  3dsvue render "old-disk/**/*.vue" --out "gifs/{path}.gif" --resume

Exit status: 0 when all is done, 1 when a frame or file failed, 2 for wrong usage.`;

/** Runs the `3dsvue` command, and returns its exit status. Each command's code is loaded only when it is run. */
export async function run(argv: string[]): Promise<number> {
  let reporter = new Reporter();
  const program = new Command('3dsvue')
    .description('Draws 3D Studio .VUE scripts and .3DS scenes.')
    .version(version)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  // A mistyped option is repeated in the error, and may hold a Redis URL with its password.
  program.configureOutput({ outputError: (text, write) => write(text.replace(/:\/\/\S*@/g, '://***@')) });
  program.hook('preAction', (_, command) => {
    const { json, quiet, out } = command.opts<RenderFlags>();
    reporter = new Reporter(json, quiet, [out].flat().includes(STDOUT) ? process.stderr : process.stdout);
  });

  const jobs = (): Option =>
    new Option('--jobs <count>', 'browsers that share the frames (default: by cores, memory and driver)').argParser(
      wholeNumber,
    );
  const render = program
    .command('render')
    .description('draw scripts or scenes into pictures or movies')
    .argument('<input...>', INPUTS);
  addBrowserOptions(addOutputOptions(addJobOptions(render)))
    .option('--resume', 'keep the frames and movies that an earlier run made from the same inputs and settings')
    .addOption(jobs())
    .option('--profile', 'take each step of a frame by itself, and report its time')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: RenderFlags) =>
      (await import('./render-command.js')).renderCommand(inputs, flags, reporter),
    );

  const gallery = program
    .command('gallery')
    .description('make a web page with a poster and a short movie of each input')
    .argument('<input...>', INPUTS)
    .requiredOption('-o, --out <dir>', 'the folder of the page; what is still right in it is kept')
    .option('--title <text>', 'the heading of the page');
  addBrowserOptions(addReportOptions(addJobOptions(gallery)))
    .addOption(fpsOption())
    .addOption(jobs())
    .option('--resume', 'accepted as in render; a gallery always resumes')
    .addHelpText('after', '\nThe size of posters and movies is 320x240 unless --size is given.')
    .action(async (inputs: string[], flags: GalleryFlags) =>
      (await import('./gallery-command.js')).galleryCommand(inputs, flags, reporter),
    );

  const convert = program
    .command('convert')
    .description('write scripts or scenes as glTF animations, for Blender, three.js and game engines')
    .argument('<input...>', INPUTS)
    .requiredOption('-o, --out <file.glb>', 'the file to write; {name} and {path} stand for the input');
  addReportOptions(
    addJobOptions(convert, ALL_GROUPS, [
      'samples',
      'alpha',
      'shadows',
      'background',
      'interpolate',
      'shutter',
      'shadowSize',
    ]),
  )
    .addOption(fpsOption())
    .action(async (inputs: string[], flags: ConvertFlags) =>
      (await import('./convert-command.js')).convertCommand(inputs, flags, reporter),
    );

  addJobOptions(
    program
      .command('view')
      .description('play and explore a script or scene in your own browser')
      .argument('<input>', 'as for render, or a folder, zip or GOB to choose from'),
    ['source', 'view', 'picture'],
    ['shutter'],
  )
    .option('--port <number>', 'on this machine alone (default: any that is free)', wholeNumber)
    .option('--no-open', 'only print the address')
    .action(async (input: string, flags: ViewFlags) =>
      (await import('./view-command.js')).viewCommand(input, flags, reporter),
    );

  addJobOptions(
    program
      .command('inspect')
      .description('say what a script, scene, folder, zip or GOB holds, and all that is wrong with it')
      .argument('<file>'),
    ['source'],
  )
    .option('--strict', 'exit with 1 on warnings too')
    .option('--json', 'print one JSON object')
    .action(async (file: string, flags: RenderFlags) =>
      (await import('./inspect-command.js')).inspectCommand(file, flags, reporter),
    );

  addJobOptions(
    program.command('bake').description("write a scene's keyframes as a VERSION 201 script").argument('<scene>'),
    ['view'],
  )
    .requiredOption('--out <file.vue>', 'the script to write')
    .option('--strict', 'make warnings errors')
    .action(async (scene: string, flags: Omit<RenderFlags, 'out'> & { out: string }) => {
      const { frames, warnings, notes } = await (
        await import('../batch/bake-file.js')
      ).bakeFile(scene, flags.out, flags);
      reporter.warn(warnings);
      for (const note of notes) reporter.note(note);
      reporter.result(`Wrote ${frames} frames to ${flags.out}`);
    });

  addBrowserOptions(
    program
      .command('doctor')
      .description('say which browser, GL driver and ffmpeg were found, and how to get what was not'),
  )
    .option('--json', 'print one JSON object')
    .action(async (flags: RenderFlags) => (await import('./doctor-command.js')).doctorCommand(flags, reporter));

  const farm = program
    .command('farm')
    .description('spread an export over many machines, through Redis and shared storage');
  const redis = (): Option =>
    new Option('--redis <url>', 'such as redis://host:6379').env('VUE3DS_REDIS').makeOptionMandatory();
  addBrowserOptions(
    addOutputOptions(
      addJobOptions(
        farm
          .command('submit')
          .description('hand jobs to the workers, and wait for every frame')
          .argument('<input...>', INPUTS)
          .addOption(redis()),
      ),
    ),
  )
    .option(
      '--chunk <frames>',
      'frames that a worker takes at a time (default: up to 20, by the length of the job)',
      wholeNumber,
    )
    .option('--resume', 'accepted as in render; a farm job always resumes')
    .action(async (inputs: string[], flags: FarmFlags) =>
      (await import('./submit-command.js')).submitCommand(inputs, flags, reporter),
    );
  addBrowserOptions(
    farm.command('work').description('draw the jobs that are submitted, until stopped').addOption(redis()),
  )
    .addOption(jobs())
    .requiredOption('--root <dir>', 'the shared folder; nothing outside it is read or written')
    .action(async (flags: WorkFlags) => (await import('./work-command.js')).workCommand(flags, reporter));

  try {
    await program.parseAsync(argv);
    return reporter.hasFailed ? 1 : 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof Failure)) throw error;
    reporter.fail(error);
    return error instanceof UsageError ? 2 : 1;
  }
}
