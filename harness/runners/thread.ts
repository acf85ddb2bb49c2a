import type { MessagePort } from 'node:worker_threads';
import { Failure, type Frame, type Job, loadJob } from '../../renderer';
import { objectsIn, type Provenance } from '../../renderer/internal';
import { pathFrom } from '../common/folders';
import { decodePng } from '../common/png';
import { linesForTerminal } from '../common/text';
import { judge } from '../goldens/judge';
import { tellGitHub } from '../report/github';
import { writeReports } from '../report/write-reports';
import { closingLine } from '../results/closing-line';
import { RemarkLog } from '../results/remarks';
import { isFailure, isSameSource, type Result, type Source } from '../results/result';
import { RunStore } from '../results/run-store';
import { inShard, planShard } from '../results/shards';
import { forgetOrphans, hashOfTest } from '../results/stale-results';
import { folderWarnings, lengthWarnings, listScene, sceneNames } from '../scene-folders/scene-folder';
import { checkDefaults } from '../scene-folders/scene-settings';
import type { Listed, Png, Questions } from './messages';

// The entry point of the thread that ask-thread.ts starts.

type Answers = { [K in keyof Questions]: (question: Parameters<Questions[K]>[0]) => Promise<ReturnType<Questions[K]>> };

const remarks = new RemarkLog();
/** The frames that were matched since the last report. */
const unreported: Result[] = [];
/** The job that was last loaded to name the objects of a failed frame. */
let lastJob: Job | undefined;
/** A runner starts its workers with the run, so a result that is younger than this process is from the same run. */
const RUN_BEGAN = Date.now() - 1000 * process.uptime();

const ANSWERS: Answers = {
  async scenes({ folders, defaults, shard }) {
    checkDefaults(defaults);
    return { names: inShard(sceneNames(folders.scenes), shard), lines: folderWarnings(folders.scenes) };
  },

  async frames({ folders, defaults, names, shard }) {
    planShard(folders.out, shard, names);
    const scenes: Listed[] = [];
    const lines: string[] = [];
    for (const name of names) {
      try {
        const { labels, settings } = await listScene(folders.scenes, name, defaults);
        scenes.push({ name, labels, hasReference: settings.reference !== undefined });
        lines.push(...lengthWarnings(folders.scenes, name, labels.length, settings));
      } catch (error) {
        // Checking it gives the error.
        if (!(error instanceof Failure)) throw error;
        scenes.push({ name, labels: [] });
      }
    }
    return { scenes, lines };
  },

  async match({ picture, trial, file, call }) {
    const { name, folders, provenance } = trial;
    const frame = 'png' in picture ? frameOf(picture) : picture;
    const source = {
      goldens: pathFrom(folders.root, folders.goldens),
      test: { file, hash: hashOfTest(folders.root, file), call },
    };
    const whole = { ...trial, source, otherCall: () => otherCall(new RunStore(folders.out), name, frame, source) };
    let result = judge(frame, whole);
    // The scene is loaded here only after a failure, so that a frame that passes costs nothing more.
    const job = result.status === 'failed' && provenance ? await jobOf(provenance, frame) : undefined;
    if (job) result = judge(frame, { ...whole, objectMap: () => objectsIn(job, frame.label) });
    unreported.push(result);
    return { pass: !isFailure(result), message: result.message, lines: remarks.news(name, frame) };
  },

  async report({ folders, running }) {
    forgetOrphans(folders, running);
    const notes = writeReports(folders);
    const results = unreported.splice(0);
    const line = closingLine(results, [], folders);
    // Some runners report after every picture, and a job's page has no use for a heading for each that passed.
    const annotations = results.length > 1 || results.some(isFailure) ? tellGitHub(results, folders.root) : [];
    return { lines: [...notes, ...(line ? [line] : []), ...annotations] };
  },
};

export function serve(port: MessagePort, wake: () => void): void {
  port.on('message', ({ topic, question }: { topic: keyof Questions; question: never }) => {
    void ANSWERS[topic](question)
      .then(
        (answer) => port.postMessage({ answer }),
        (error: Error) =>
          port.postMessage({ error: error instanceof Failure ? linesForTerminal(error.message) : error.stack }),
      )
      .finally(wake);
  });
}

/** Another call that has passed against this golden, or has written it, in this run. */
function otherCall(run: RunStore, name: string, { label }: { label: string }, source: Source): string | undefined {
  const { test } =
    run
      .resultsOf(name, label)
      .filter((other) => other.frame === label && other.goldens === source.goldens && !isSameSource(other, source))
      .find((other) => other.test?.call !== undefined && !isFailure(other) && run.timeOf(other) > RUN_BEGAN) ?? {};
  return test && `the toMatchGolden call in "${test.call}" of ${test.file}`;
}

/** Another renderer's picture is held to the strict tolerance, and may become a golden. */
function frameOf({ png, number, label }: Png): Frame {
  const picture = decodePng(Buffer.from(png));
  if (typeof picture === 'string')
    throw new Failure('these bytes are no whole PNG file; give all of the file, as readFileSync does');
  const environment = { kind: 'reference', browser: 'none', driver: 'another renderer' } as Frame['environment'];
  return { ...picture, number, label, environment, inputs: '', warnings: [], notes: [] };
}

/** The job that a frame was drawn from. Undefined if its files have changed or gone since. */
async function jobOf({ input, options }: Provenance, { inputs, label }: Frame): Promise<Job | undefined> {
  const fits = (job?: Job): boolean => job?.hash === inputs && job.frames.some((frame) => frame.label === label);
  if (!fits(lastJob)) lastJob = await loadJob(input, options).catch(() => undefined);
  return fits(lastJob) ? lastJob : undefined;
}
