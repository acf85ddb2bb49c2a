import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from '../formats/failure';

// Each temporary file has the id of the process that writes it in its name, so that another run can tell if it is in use.

/** The source of a regular expression for an id: the machine, the process's number, and when the process started. */
export const WRITER_ID = '[0-9a-f]{8}-\\d+-\\d+';

let ownId: string | undefined;

export function ownWriterId(): string {
  return (ownId ??= `${machine()}-${process.pid}-${statusOf(process.pid)?.startTime ?? 0}`);
}

/** Undefined if that cannot be told from here, as for a process on another machine. */
export function isRunning(writerId: string): boolean | undefined {
  if (writerId === ownWriterId()) return true;
  const [itsMachine, pid, startTime] = writerId.split('-');
  if (!ownWriterId().startsWith(itsMachine)) return undefined;
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return false;
  }
  // The number may have gone to a new process since. Only Linux lets us see that.
  const status = statusOf(Number(pid));
  return status && !status.isZombie && status.startTime === startTime;
}

/** Two containers on one host count as two machines, since each numbers its own processes. */
function machine(): string {
  const boot = onLinux(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));
  const container = onLinux(() => readlinkSync('/proc/self/ns/pid'));
  return createHash('sha256').update([hostname(), boot, container].join()).digest('hex').slice(0, 8);
}

function statusOf(pid: number): { isZombie: boolean; startTime: string } | undefined {
  // The fields are counted from the end of the program's name, which may hold spaces.
  const fields = onLinux(() => readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/.*\) /s, '').split(' '));
  return fields && { isZombie: fields[0] === 'Z', startTime: fields[19] };
}

function onLinux<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
