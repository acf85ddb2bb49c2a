import { relative } from 'node:path';
import { countOf } from '../common/count-of';
import { condenseProblems } from '../formats/condense-problems';
import { listNames } from '../common/list-names';
import { formatProblem } from '../formats/problem';
import { Files } from '../input/files/files';
import { findInputs, type FoundInputs } from '../input/find-inputs';
import { inspect, type Inspection } from '../input/inspect';
import type { RenderFlags } from './options';
import type { Reporter } from './reporter';

const MOST_NAMES = 12;

export async function inspectCommand(file: string, flags: RenderFlags, reporter: Reporter): Promise<void> {
  const files = new Files();
  const search = await findInputs(file, files);
  if (search) return inspectFolder(file, search, flags, files, reporter);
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
  reporter.result(`${countOf(found.errors.length, 'error')}, ${countOf(found.warnings.length, 'warning')}`);
}

async function inspectFolder(
  folder: string,
  { inputs, passedOver, errors: unopened }: FoundInputs,
  flags: RenderFlags,
  files: Files,
  reporter: Reporter,
): Promise<void> {
  const entries: Inspection[] = [];
  for (const input of inputs) entries.push(await inspect(input, flags, files));
  const errors = [...unopened, ...entries.flatMap((entry) => entry.errors)];
  const warnings = entries.flatMap((entry) => entry.warnings);
  reporter.hasFailed = errors.length > 0 || (Boolean(flags.strict) && warnings.length > 0);
  if (flags.json) return reporter.data({ file: folder, kind: 'folder', entries, passedOver, warnings, errors });

  reporter.result(`${folder}: ${entries.length} scripts and scenes`);
  const width = inputs.reduce((most, input) => Math.max(most, relative(folder, input).length), 0);
  for (const { file, kind, scene, frames, models, missing, errors: own } of entries) {
    const drawn =
      kind === 'script'
        ? models.map(({ model }) => model).join(', ') || (scene ? relative(folder, scene) : 'no scene or model')
        : '';
    const facts =
      own.length > 0
        ? [`error: ${own[0].message}`]
        : [
            frames > 0 ? countOf(frames, 'frame') : 'nothing to draw',
            drawn,
            missing.length > 0 && `missing: ${listNames(missing)}`,
          ];
    reporter.result(`  ${relative(folder, file).padEnd(width)}  ${facts.filter(Boolean).join('; ')}`);
  }
  for (const problem of unopened) reporter.result(formatProblem(problem));
  for (const { file, reason } of passedOver) reporter.result(`passed over ${file}: ${reason}`);
  if (entries.some(({ models, missing }) => models.length > 0 && missing.length > 0))
    reporter.result("What is missing may be the game's own; give your Dark Forces folder with --assets");
  reporter.result(
    `${countOf(errors.length, 'error')}, ${countOf(warnings.length, 'warning')}; inspect a file to see its own`,
  );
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
    models: list(
      named.models.map(({ object, model, found }) => `${model} for ${object}${found ? '' : ' (not found)'}`),
    ),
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
