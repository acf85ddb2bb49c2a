import type { View } from '../values';
import type { FrameLight, FrameObject, Script } from './script';

/** The text of a script, laid out as 3D Studio writes it. Numbers keep the digits needed to read back unchanged. */
export function writeVue({ version, frames }: Script): string {
  const lines = version ? [`VERSION ${version}`] : [];
  for (const { number, objects, lights, view } of frames) {
    lines.push('', `frame ${number}`);
    for (const object of objects) lines.push(objectLine(object));
    for (const light of lights) lines.push(lightLine(light));
    if (view) lines.push(viewLine(view));
  }
  return `${lines.join('\r\n')}\r\n`;
}

/** The format has no escapes, so what would end a name early becomes an underscore. */
export function writableName(name: string): string {
  return name.replace(/["\u201c-\u201f\p{Cc}]/gu, '_');
}

function quoted(name: string): string {
  return `"${writableName(name)}"`;
}

function objectLine({ name, matrix, morph }: FrameObject): string {
  if (!morph) return ['transform', quoted(name), ...matrix].join(' ');
  const targets = morph.flatMap((target) => [quoted(target.name), target.weight]);
  return ['morph', quoted(name), morph.length, ...targets, ...matrix].join(' ');
}

function lightLine({ name, position, colour, spot }: FrameLight): string {
  if (!spot) return ['light', quoted(name), ...position, ...colour].join(' ');
  const { target, hotspot, falloff, shadows } = spot;
  return ['spotlight', quoted(name), ...position, ...target, ...colour, hotspot, falloff, Number(shadows)].join(' ');
}

export function viewLine(view: View): string {
  if (view.kind === 'camera') return ['camera', ...view.position, ...view.target, view.roll, view.focal].join(' ');
  if (view.kind === 'user') return ['user', ...view.centre, view.horizontal, view.vertical, 0, view.width].join(' ');
  return [view.kind, ...view.centre, view.width].join(' ');
}
