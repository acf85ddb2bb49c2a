import { groupBy } from '../../renderer/common/group-by';
import { forXml } from '../common/text';
import { earliestFirst, type Result } from '../results/result';

/** A run in the JUnit form that CI services read: a suite for each scene, and a case for each frame. */
export function junitOf(results: Result[]): string {
  const inOrder = results.toSorted((a, b) => a.scene.localeCompare(b.scene, 'en') || earliestFirst(a, b));
  const suites = groupBy(inOrder, ({ scene }) => scene).flatMap((own) => [
    `  <testsuite name="${forXml(own[0].scene)}" ${countsOf(own)}>`,
    ...own.map((result) => `    ${caseOf(result)}`),
    '  </testsuite>',
  ]);
  const head = ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites name="3dsvue goldens" ${countsOf(results)}>`];
  return [...head, ...suites, '</testsuites>', ''].join('\n');
}

function tagOf({ status }: Result): 'error' | 'failure' | undefined {
  if (status === 'error') return 'error';
  return status === 'failed' || status === 'missing' ? 'failure' : undefined;
}

function countsOf(results: Result[]): string {
  const count = (tag: string): number => results.filter((result) => tagOf(result) === tag).length;
  return `tests="${results.length}" failures="${count('failure')}" errors="${count('error')}" ${timeOf(results)}`;
}

function timeOf(results: Result[]): string {
  return `time="${results.reduce((sum, { seconds = 0 }) => sum + seconds, 0).toFixed(3)}"`;
}

function caseOf(result: Result): string {
  const { scene, frame, against, slot, status, message, culprits = [] } = result;
  const name = [frame ? `frame ${frame}` : 'can be read', against && 'against its reference', slot && `(${slot})`];
  const file = culprits.length > 0 ? ` file="${forXml(culprits[0])}"` : '';
  const start = `<testcase classname="${forXml(scene)}" name="${name.filter(Boolean).join(' ')}" ${timeOf([result])}${file}`;
  const tag = tagOf(result);
  if (!tag) return `${start}/>`;
  return `${start}><${tag} type="${status}" message="${forXml(message.split('\n')[0])}">${forXml(message)}</${tag}></testcase>`;
}
