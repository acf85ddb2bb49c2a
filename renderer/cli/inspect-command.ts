import { condenseProblems } from '../formats/condense-problems';
import { formatProblem } from '../formats/problem';
import { inspect, type Inspection } from '../input/inspect';
import type { RenderFlags } from './options';
import type { Reporter } from './reporter';

const MOST_NAMES = 12;

export async function inspectCommand(file: string, flags: RenderFlags, reporter: Reporter): Promise<void> {
  const found = await inspect(file, flags);
  const problems = [...found.errors, ...found.warnings];
  reporter.hasFailed = (flags.strict ? problems : found.errors).length > 0;
  if (flags.json) return reporter.data(found);
  const lines = [
    ...(found.kind ? describe(found) : []),
    ...found.notes,
    ...condenseProblems(problems).flatMap((problem) => formatProblem(problem).split('\n')),
  ];
  for (const line of lines) reporter.result(line);
  reporter.result(`${count(found.errors.length, 'error')}, ${count(found.warnings.length, 'warning')}`);
}

function describe({
  file,
  kind,
  version,
  scene,
  frames,
  firstFrame,
  lastFrame,
  triangles,
  maps,
  gamma,
  ...named
}: Inspection): string[] {
  const rows = {
    scene: kind === 'script' ? (scene ?? 'none found') : '',
    frames: frames > 1 && firstFrame !== null ? `${frames}, from ${firstFrame} to ${lastFrame}` : String(frames),
    objects: list(named.objects),
    triangles: triangles > 0 ? String(triangles) : '',
    gamma: String(gamma ?? ''),
    lights: list(named.lights),
    cameras: list(named.cameras),
    materials: list(named.materials),
    maps: list(maps.map(({ name, found }) => (found ? name : `${name} (not loaded)`))),
  };
  const filled = Object.entries(rows).filter(([, text]) => text !== '');
  return [
    `${file}: ${kind}${version ? `, version ${version}` : ''}`,
    ...filled.map(([label, text]) => `  ${label.padEnd(10)} ${text}`),
  ];
}

function list(names: string[]): string {
  const more = names.length > MOST_NAMES ? ', ... (--json lists all)' : '';
  return names.length > 0 ? `${names.length}: ${names.slice(0, MOST_NAMES).join(', ')}${more}` : '';
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
