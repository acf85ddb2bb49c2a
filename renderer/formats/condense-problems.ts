import { groupBy } from '../common/group-by';
import { listNames } from '../common/list-names';
import type { Problem } from './problem';

/** For people to read: the lost maps of a scene as one problem, and its guessed ones as another. */
export function condenseProblems(problems: readonly Problem[]): Problem[] {
  const kindOf = (problem: Problem): string | Problem =>
    problem.lostMap !== undefined
      ? `lost ${problem.file}`
      : problem.guessedMap !== undefined
        ? `guessed ${problem.file}`
        : problem;
  return groupBy([...problems], kindOf).map((group) => {
    const [{ severity, file, lostMap }] = group;
    if (group.length === 1) return group[0];
    const names = listNames(group.map((problem) => problem.lostMap ?? problem.guessedMap ?? ''));
    const message =
      lostMap === undefined
        ? `${group.length} maps are missing, and files of similar names are used (${names}); inspect --json says which`
        : `${group.length} maps were not found (${names}); give their folder with --maps`;
    return { severity, file, message };
  });
}
