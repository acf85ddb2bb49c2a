import type { Frame } from '../../renderer';
import { condenseProblems, formatProblem } from '../../renderer/internal';
import { printable } from '../../renderer/common/printable';
import type { Result } from './result';

/** Warnings and notes together. */
export type Diagnostics = Pick<Frame, 'warnings' | 'notes'>;

/** This note is true of nearly every scene folder, so a suite leaves it out. */
const ROUTINE = /^scene: .* \(it has the name of the script\)$/s;

/** The warnings and notes as a result stores them. Every warning stands by itself, and an empty list is left out. */
export function storedDiagnostics({ warnings, notes }: Diagnostics): { warnings?: string[]; notes?: string[] } {
  const kept = notes.filter((note) => !ROUTINE.test(note));
  return {
    warnings: warnings.length > 0 ? warnings.map(formatProblem) : undefined,
    notes: kept.length > 0 ? kept : undefined,
  };
}

/** Words a scene's warnings and notes for the terminal, each only the first time that it comes. */
export class DiagnosticLog {
  private readonly told = new Set<string>();

  /**
   * Returns the lines that have not been said yet. A passing run would say the same notes every time, so they can be
   * left for the reports.
   */
  news(scene: string, diagnostics: Diagnostics, withNotes = true): string[] {
    const lines = [
      ...condenseProblems(diagnostics.warnings).map(formatProblem),
      ...((withNotes && storedDiagnostics(diagnostics).notes) || []).map((note) =>
        printable(`${scene}: note: ${note}`),
      ),
    ].filter((line) => !this.told.has(`${scene} ${line}`));
    for (const line of lines) this.told.add(`${scene} ${line}`);
    return lines;
  }
}

export interface SceneDiagnostics {
  scene: string;
  warnings: string[];
  notes: string[];
}

/** Gathers the warnings and notes of each scene that has any, without repeats. */
export function diagnosticsByScene(results: Result[]): SceneDiagnostics[] {
  const scenes = new Map<string, SceneDiagnostics>();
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

export function diagnosticLines({ scene, warnings, notes }: SceneDiagnostics): string[] {
  return [...warnings, ...notes.map((note) => `${scene}: note: ${note}`)];
}
