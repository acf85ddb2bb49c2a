import { listNames } from '../common/list-names';
import type { ProblemLog } from '../formats/problem';
import { matcherOf } from './animation/name-patterns';
import { NameIndex } from './animation/names';
import type { BoundScene } from './bound-scene';

/** Says what was chosen for a scene, and what is not drawn of it. */
export function noteChoices(bound: BoundScene, log: ProblemLog): void {
  const { input, scene, gamma, hidden } = bound;
  if (input.gamma === undefined && scene.gamma && gamma !== 1) {
    const source = scene.gamma.source === 'settings' ? "the project's settings" : "the scene's colours";
    log.note(`gamma: ${gamma}, from ${source} (--gamma 1 leaves the picture uncorrected)`);
  }
  if (hidden.length > 0) {
    const count = hidden.length === 1 ? '1 object is' : `${hidden.length} objects are`;
    log.note(`${count} hidden in the scene (${listNames(hidden)}); --hidden draws hidden objects too`);
  }
  const empty = input.script ? [] : bound.keyframes.emptyNames;
  if (empty.length > 0) log.note(`the keyframer has nodes without a mesh, which draw nothing: ${listNames(empty)}`);
  if (input.hide) noteIdlePatterns(input.hide, bound, log);
  if (bound.drawn.size === 0)
    log.warn({ file: bound.animation.file }, 'no frame draws any mesh, so the pictures show only the background');
  else if (!bound.bindings.isLit && !input.isPreview) log.note('there is no light, so a headlight is used');
}

function noteIdlePatterns(patterns: string[], { scene, input, bindings }: BoundScene, log: ProblemLog): void {
  const names = new Set([...scene.meshes, ...scene.lights].map(({ name }) => name));
  for (const { objects, lights } of input.script?.content.frames ?? [])
    for (const { name } of [...objects, ...lights]) names.add(name);
  if (!bindings.isLit) names.add('headlight');
  const all = [...names];
  for (const pattern of patterns.filter((one) => !all.some(matcherOf(one))))
    log.note(`--hide "${pattern}" matches no object or light; ${new NameIndex(all).suggestion(pattern)}`);
}
