import { type Command, InvalidArgumentError, Option } from 'commander';
import type { BrowserOptions } from '../browser/painter';
import { BACKENDS } from '../browser/routes';
import type { JobOptions } from '../export/job-options';
import { VIEW_NAMES } from '../scene/framing';

export interface RenderFlags extends JobOptions, BrowserOptions {
  out?: string[];
  fps?: number;
  resume?: boolean;
  profile?: boolean;
  json?: boolean;
}

export interface FarmFlags extends RenderFlags {
  redis: string;
  chunk?: number;
}

export interface WorkFlags extends BrowserOptions {
  redis: string;
  root: string;
}

export const DEFAULT_OUT = 'frames';

export function addSourceOptions(command: Command): Command {
  return command
    .option(
      '--scene <file>',
      "a script's scene (default: the one of the same name, else the one beside it with its objects)",
    )
    .option('--maps <dir>', 'also look for maps here; may be repeated', collect);
}

export function addViewOptions(command: Command): Command {
  return command
    .option('--camera <name>', 'look through this camera of the scene')
    .addOption(new Option('--view <name>', 'an orthographic view that frames the whole animation').choices(VIEW_NAMES));
}

export function addJobOptions(command: Command): Command {
  return addViewOptions(addSourceOptions(command))
    .option('--frames <list>', 'such as 1-3,5,7-20:2 (default: all)')
    .option('--size <WxH>', 'in pixels, up to 16384x16384 (default: 640x480)')
    .option('--samples <count>', '1, 4, 16 or 64 for each pixel (default: 4)', wholeNumber)
    .option('--alpha', 'leave the background transparent (straight alpha)')
    .option('--pixel-aspect <ratio>', "a pixel's width over its height, such as 0.82 for 320x200 (default: 1)", decimal)
    .option('--strict', 'make warnings errors');
}

export function addOutputOptions(command: Command): Command {
  return command
    .option(
      '--out <path>',
      `a folder, a .png, .jpg or .tga pattern with ####, or a .gif, .mp4, .webm or .apng; may be repeated (default: ${DEFAULT_OUT})`,
      collect,
    )
    .option('--fps <rate>', 'frames a second in a movie (default: 30)', decimal)
    .option('--json', 'print one JSON event a line');
}

export function addBrowserOptions(command: Command): Command {
  return command
    .addOption(
      new Option(
        '--backend <name>',
        'auto: a GPU, else the fastest software driver; gpu: a GPU or an error; reference: SwiftShader',
      )
        .choices(BACKENDS)
        .default('auto'),
    )
    .option('--browser <path>', 'the Chrome or Chromium to use')
    .option('--no-sandbox', 'run the browser without its sandbox, where that cannot start')
    .option('--timeout <seconds>', 'restart the browser when a frame takes longer (default: 300)', decimal);
}

export function wholeNumber(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text.trim())) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

/** Also with a decimal comma, or as a fraction such as 30000/1001. */
function decimal(text: string): number {
  const [, above, below = '1'] = /^\s*(\d*[.,]?\d+)(?:[/:](\d+))?\s*$/.exec(text) ?? [];
  const value = Number(above?.replace(',', '.')) / Number(below);
  if (!(value > 0 && value < Infinity)) throw new InvalidArgumentError('Give a number above 0.');
  return value;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
