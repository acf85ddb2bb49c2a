import type { Frame } from '../../renderer';
import { condenseProblems, formatProblem, printable } from '../../renderer/internal';
import type { Result } from './result';

export type Remarks = Pick<Frame, 'warnings' | 'notes'>;

/** True of nearly every scene folder, and so only noise in a suite. */
const ROUTINE = /^scene: .* \(it has the name of the script\)$/s;

/** For a stored result: every warning by itself. Undefined in place of an empty list. */
export function storedRemarks({ warnings, notes }: Remarks): { warnings?: string[]; notes?: string[] } {
  const kept = notes.filter((note) => !ROUTINE.test(note));
  return {
    warnings: warnings.length > 0 ? warnings.map(formatProblem) : undefined,
    notes: kept.length > 0 ? kept : undefined,
  };
}

/** Words a scene's warnings and notes for the terminal, each only the first time that it comes. */
export class RemarkLog {
  private readonly told = new Set<string>();

  /** A run that passes would say the same notes every time, so they can be left for the reports. */
  news(scene: string, remarks: Remarks, withNotes = true): string[] {
    const lines = [
      ...condenseProblems(remarks.warnings).map(formatProblem),
      ...((withNotes && storedRemarks(remarks).notes) || []).map((note) => printable(`${scene}: note: ${note}`)),
    ].filter((line) => !this.told.has(`${scene} ${line}`));
    for (const line of lines) this.told.add(`${scene} ${line}`);
    return lines;
  }
}

export interface SceneRemarks {
  scene: string;
  warnings: string[];
  notes: string[];
}

/** Once for each scene that has any. */
export function remarksByScene(results: Result[]): SceneRemarks[] {
  const scenes = new Map<string, SceneRemarks>();
  for (const { scene, warnings = [], notes = [] } of results.filter((result) => result.warnings ?? result.notes)) {
    const known = scenes.get(scene) ?? { warnings: [], notes: [] };
    scenes.set(scene, {
      scene,
      warnings: [...new Set([...known.warnings, ...warnings])],
      notes: [...new Set([...known.notes, ...notes])],
    });
  }
  return [...scenes.values()];
}

export function remarkLines({ scene, warnings, notes }: SceneRemarks): string[] {
  return [...warnings, ...notes.map((note) => `${scene}: note: ${note}`)];
}
