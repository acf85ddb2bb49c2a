import { type Command, InvalidArgumentError, Option } from 'commander';
import type { BrowserOptions } from '../browser/painter';
import { BACKENDS } from '../browser/routes';
import { ALL_GROUPS, flagOf, type JobOptions, optionsIn, type OptionSpec } from '../input/options/job-options';

export const DEFAULT_OUT = 'frames';

export interface RenderFlags extends JobOptions, BrowserOptions {
  out?: string[];
  fps?: number;
  resume?: boolean;
  profile?: boolean;
  json?: boolean;
  quiet?: boolean;
}

export interface GalleryFlags extends Omit<RenderFlags, 'out'> {
  out: string;
  title?: string;
}

export interface FarmFlags extends RenderFlags {
  redis: string;
  chunk?: number;
}

export interface ViewFlags extends JobOptions {
  port?: number;
  open: boolean;
}

export interface WorkFlags extends BrowserOptions {
  redis: string;
  root: string;
}

/** Adds the job's options of some groups, by default all, except those that the command has no use for. */
export function addJobOptions(
  command: Command,
  groups: OptionSpec['group'][] = ALL_GROUPS,
  except: (keyof JobOptions)[] = [],
): Command {
  for (const [name, { type, value, help }] of optionsIn(...groups)) {
    if (except.includes(name)) continue;
    const flag = flagOf(name);
    const option = new Option(value ? `${flag} <${value}>` : flag, help);
    if (type === 'number') option.argParser((text) => (name === 'shutter' && /^0+$/.test(text) ? 0 : decimal(text)));
    else if (type === 'paths') option.argParser(collect);
    else if (typeof type !== 'string' && typeof type[0] === 'number') option.argParser(wholeNumber);
    else if (typeof type !== 'string') option.choices(type as string[]);
    command.addOption(option);
  }
  return command;
}

export function addOutputOptions(command: Command): Command {
  return addReportOptions(command)
    .option(
      '-o, --out <path>',
      `a folder, a .png, .jpg or .tga pattern with ####, a .gif, .flc, .mp4, .webm, .apng, .mkv or .mov, or - for Y4M on stdout; {name} and {path} stand for the input; may be repeated (default: ${DEFAULT_OUT})`,
      collect,
    )
    .addOption(fpsOption());
}

export function fpsOption(): Option {
  return new Option('--fps <rate>', 'frames a second (default: 30, or the rate of a Dark Forces mod)').argParser(
    decimal,
  );
}

export function addReportOptions(command: Command): Command {
  return command.option('--json', 'print one JSON event a line').option('-q, --quiet', 'print only problems');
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
