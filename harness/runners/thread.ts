import type { MessagePort } from 'node:worker_threads';
import { Failure } from '../../renderer';
import type { ProjectFolders } from '../common/folders';
import { linesForTerminal } from '../common/text';
import type { Writing } from '../goldens/trial';
import { type Match, MatchRun } from '../goldens/match-run';
import type { Check, Result } from '../results/result';
import { inShard } from '../results/shards';
import { type Defaults, folderWarnings, sceneNames } from '../scene-folders/scene-folder';
import { checkDefaults } from '../scene-folders/scene-settings';
import { type SuiteRequest, SuiteSession } from './suite-session';

// The entry point of the one thread that does a runner's work. Jest's sandbox slows pixel loops several times over, and
// in its default set-up cannot load pixelmatch, which is an ES module.

/** The suites and matchers that have not ended, by the ids that their runner gave them. */
const sessions = new Map<string, SuiteSession | MatchRun>();
/** What is still to be printed. A thread has no terminal of its own. */
const lines: string[] = [];
const say = (line: string): void => void lines.push(line);

const ANSWERS = {
  async scenes({
    folders,
    defaults,
    shard,
  }: {
    folders: ProjectFolders;
    defaults: Defaults;
    shard?: string;
  }): Promise<string[]> {
    checkDefaults(defaults);
    folderWarnings(folders.scenes).forEach(say);
    return inShard(sceneNames(folders.scenes), shard);
  },

  async plan({ id, ...request }: SuiteRequest & { id: string }): Promise<Check[]> {
    const session = await SuiteSession.plan(request, say);
    sessions.set(id, session);
    return session.checks;
  },

  check({ id, check, writing }: { id: string; check: Check; writing: Writing }): Promise<Result> {
    return (sessions.get(id) as SuiteSession).check(check, writing);
  },

  match({ id, file, ...match }: Match & { id: string; file: string }): Promise<Result> {
    if (!sessions.has(id)) sessions.set(id, new MatchRun(match.folders, file, say));
    return (sessions.get(id) as MatchRun).match(match);
  },

  /** Writes the reports. A session that is kept can go on afterwards, in a new part. */
  async end({ id, isKept }: { id: string; isKept?: boolean }): Promise<void> {
    await sessions.get(id)?.end();
    if (!isKept) sessions.delete(id);
  },

  /** The process is about to end. Unless it is done, what its suites have not reached stays unchecked. */
  async leave({ isDone }: { isDone: boolean }): Promise<void> {
    for (const session of sessions.values())
      await (isDone || session instanceof MatchRun ? session.end() : session.abandon());
  },
};

export type Questions = typeof ANSWERS;

export interface Question {
  topic: keyof Questions;
  question: object;
  env: NodeJS.ProcessEnv;
  replyPort: MessagePort;
  /** Its first number becomes 1 once the reply is there. */
  flag: Int32Array;
}

export interface Reply {
  answer?: unknown;
  error?: string;
  lines: string[];
}

/** Answers one question at a time, also when the runner has given up waiting for the one before. */
export function serve(port: MessagePort): void {
  let last = Promise.resolve();
  port.on(
    'message',
    (asked: Question) => void (last = asked.topic === 'leave' ? reply(asked) : last.then(() => reply(asked))),
  );
}

async function reply({ topic, question, env, replyPort, flag }: Question): Promise<void> {
  for (const name of Object.keys(process.env)) if (!(name in env)) Reflect.deleteProperty(process.env, name);
  Object.assign(process.env, env);
  const outcome = await ANSWERS[topic](question as never).then(
    (answer) => ({ answer }),
    (error: Error) => ({ error: error instanceof Failure ? linesForTerminal(error.message) : error.stack }),
  );
  replyPort.postMessage({ ...outcome, lines: lines.splice(0) } satisfies Reply);
  Atomics.store(flag, 0, 1);
  Atomics.notify(flag, 0);
}
