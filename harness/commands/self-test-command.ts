import { arch, availableParallelism, platform, release } from 'node:os';
import { version } from '#package';
import { type BrowserOptions, openRenderer } from '../../renderer';
import { printable, printableJson } from '../../renderer/common/printable';
import { countOf } from '../../renderer/common/count-of';
import { percent } from '../compare/tolerance';
import { htmlOf } from '../report/html';
import { reportPath, writeReport } from '../report/report-files';
import { type FeatureCheck, checkFeatures } from '../self-test/check-features';
import { measureSpeed, type Speed } from '../self-test/measure-speed';

export type SelfTestFlags = BrowserOptions & { out: string; json?: boolean };

/** Draws the package's own scenes on the user's driver. Returns whether all agree with the reference. */
export async function selfTestCommand({ out, json, ...browser }: SelfTestFlags): Promise<boolean> {
  const restarts: string[] = [];
  const renderer = await openRenderer({ ...browser, jobs: 1, onRestart: (reason) => restarts.push(reason) });
  const say = (line: string): void => void (json || console.log(printable(line)));
  try {
    const { environment } = renderer;
    const system = `${platform()} ${release()} on ${arch()}, ${countOf(availableParallelism(), 'core')}`;
    say(`3dsvue ${version} self-test, Node ${process.version}, ${system}`);
    say(`${environment.driver} (${environment.kind}), in ${environment.browser}`);
    const checks: FeatureCheck[] = [];
    for await (const check of checkFeatures(renderer)) {
      checks.push(check);
      say(describeCheck(check));
    }
    const speed = await measureSpeed(renderer);
    const summary = `${checks.filter(({ agrees }) => agrees).length} of ${checks.length} features agree with the reference`;
    const report = writeDifferences(checks, summary, out);
    const restarted = restarts.map((reason) => `the browser had to be restarted: ${reason}`);
    [...speed.map(describeSpeed), ...restarted, report ? `${summary}; report: ${report}` : summary].forEach(say);
    const features = checks.map((check) => ({ ...check, entries: undefined }));
    if (json)
      console.log(
        printableJson({ version, node: process.version, system, environment, features, speed, restarts, report }),
      );
    return restarts.length === 0 && checks.every(({ agrees }) => agrees);
  } finally {
    await renderer.close();
  }
}

function describeCheck({ name, agrees, changed, largest, error }: FeatureCheck): string {
  const finding = error ?? `${percent(changed)} of pixels differ, by up to ${largest}/255`;
  return `  ${(agrees ? 'agrees' : 'DIFFERS').padEnd(8)} ${name.padEnd(20)} ${finding}`;
}

function describeSpeed({ scene, size, samples, framesPerSecond }: Speed): string {
  return `${scene} at ${size} with ${samples} samples: ${framesPerSecond.toFixed(1)} frames a second, without encoding`;
}

/** Returns the report's path. Nothing is written if all agrees. */
function writeDifferences(checks: FeatureCheck[], summary: string, out: string): string | undefined {
  const entries = checks.flatMap((check) => check.entries);
  if (entries.length === 0) return undefined;
  writeReport(out, 'report.html', htmlOf({ title: '3dsvue self-test', summary, entries, diagnostics: [] }));
  return reportPath(out, 'report.html');
}
