import { printable } from '../../renderer/common/printable';
import { listNames } from '../../renderer/common/list-names';
import { commandLine } from '../common/command-line';
import { describeTolerance, percent } from '../compare/tolerance';
import { reportPath } from '../report/report-files';
import type { Result } from '../results/result';
import type { Evidence } from './examine';
import type { Trial } from './trial';
import type { Verdict } from './verdict';

export interface Case extends Pick<Result, 'cause' | 'objects'> {
  evidence: Evidence;
  trial: Trial;
  verdict: Verdict;
  /** Where the new picture is stored. */
  actualPath: string;
  /** What writing the golden had to say. */
  note?: string;
}

/** The message of a result. Its first line stands by itself, and the others are indented. */
export function messageOf(judged: Case): string {
  const { evidence, trial, verdict, cause, objects, note } = judged;
  const title = `${trial.check.scene}, frame ${evidence.frame.label}`;
  if (verdict.status === 'passed') return printable(`${title}: passed`);
  const isWritten = verdict.writes === 'golden';
  const lines = [
    `${title}: ${findingOf(evidence)}`,
    !isWritten && evidence.difference && `tolerance ${describeTolerance(evidence.tolerance)}`,
    !verdict.hasRival && cause,
    objects && `the changed pixels lie on ${listNames(objects.map(describeObject))}`,
    trial.former && `the scene was renamed from ${trial.former.name}, whose goldens it is held to`,
    verdict.status === 'missing' &&
      trial.orphans.length > 0 &&
      `it may have been renamed and edited, as these goldens have lost their scene: ${listNames(trial.orphans)}; look at its picture`,
    ...(isWritten ? [note] : [whereToLook(judged), verdict.refusal ?? remedyFor(judged)]),
  ];
  return lines.flatMap((line) => (line ? [printable(line)] : [])).join('\n  ');
}

function findingOf({ lack, path, expected, frame, difference }: Evidence): string {
  if (lack === 'missing') return `no golden at ${path}`;
  if (lack === 'lfs-pointer') return `the golden ${path} is a Git LFS pointer, not a picture`;
  if (!expected) return `the golden ${path} is corrupt: it is no readable PNG`;
  if (!difference)
    return `the size changed from ${expected.width}x${expected.height} to ${frame.width}x${frame.height}`;
  const { changed, total, largest, x, y } = difference;
  return `${changed} of ${total} pixels changed (${percent(changed / total)}); the largest difference is ${largest}/255 at x ${x}, y ${y}`;
}

function describeObject({ name, share }: NonNullable<Result['objects']>[number]): string {
  return `${name === undefined ? 'the background' : `"${name}"`} (${percent(share)})`;
}

function whereToLook({ evidence, trial, actualPath }: Case): string {
  const others = evidence.difference ? ' with .expected.png and .diff.png' : '';
  return `pictures: ${actualPath}${others}; report: ${reportPath(trial.folders.out, 'report.html')}`;
}

function remedyFor({ evidence: { lack, origin }, trial }: Case): string {
  const { folders, check, updateCommand } = trial;
  const isNew = lack === 'missing';
  const command =
    (origin.matcher && updateCommand) || commandLine(isNew ? 'update' : 'approve', folders, [check.scene]);
  return `${isNew ? 'to make it' : 'if the new picture is right'}: ${command}`;
}

export function conflictMessage(
  path: string,
  { check: { scene: name, suite }, folders, updateCommand }: Trial,
): string {
  const command = (suite === undefined && updateCommand) || commandLine('update', folders, [name]);
  return printable(`${name}: ${path} has conflict marks from a merge; to mend it: ${command}`);
}
