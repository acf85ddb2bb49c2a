import type { MessagePort } from 'node:worker_threads';
import { Failure } from '../../renderer';
import { pathFrom } from '../common/folders';
import { linesForTerminal } from '../common/text';
import { judge } from '../goldens/judge';
import { inShard } from '../goldens/shard';
import { writeReports } from '../report/write-reports';
import { closingLine } from '../results/closing-line';
import { RemarkLog } from '../results/remarks';
import { isFailure, isSameSource, type Result, type Source } from '../results/result';
import { RunStore } from '../results/run-store';
import { forgetOrphans, hashOfTest } from '../results/stale-results';
import { folderWarnings, lengthWarnings, listScene, sceneNames } from '../scene-folders/scene-folder';
import { checkDefaults } from '../scene-folders/scene-settings';
import type { Listed, Questions } from './messages';

// The entry point of the thread that ask-thread.ts starts.

type Answers = { [K in keyof Questions]: (question: Parameters<Questions[K]>[0]) => Promise<ReturnType<Questions[K]>> };

const remarks = new RemarkLog();
/** Of the frames that were matched since the last report. */
const statuses: Result['status'][] = [];
/** Jest starts its workers with the run, so a result that is younger than this process is from the same run. */
const RUN_BEGAN = Date.now() - 1000 * process.uptime();

const ANSWERS: Answers = {
  async scenes({ folders, defaults, shard }) {
    checkDefaults(defaults);
    return { names: inShard(sceneNames(folders.scenes), shard), lines: folderWarnings(folders.scenes) };
  },

  async frames({ folders, defaults, names }) {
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

  async match({ frame, trial, file, call }) {
    const { name, folders } = trial;
    const source = {
      goldens: pathFrom(folders.root, folders.goldens),
      test: { file, hash: hashOfTest(folders.root, file), call },
    };
    const result = judge(frame, {
      ...trial,
      source,
      otherCall: () => otherCall(new RunStore(folders.out), name, frame, source),
    });
    statuses.push(result.status);
    return { pass: !isFailure(result), message: result.message, lines: remarks.news(name, frame) };
  },

  async report({ folders, running }) {
    forgetOrphans(folders, running);
    const notes = writeReports(folders);
    const line = closingLine(statuses.splice(0), [], folders);
    return { lines: line ? [...notes, line] : notes };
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
