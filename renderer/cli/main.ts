#!/usr/bin/env node
import { allowInterruptions } from '../system/interruptible';
import { withThreadPool } from '../system/thread-pool';
import { run } from './program';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, closes the pipe, and that needs no message.
  if (error.code !== 'EPIPE') process.stderr.write(`3dsvue: error: cannot write to stdout: ${error.message}\n`);
  process.exit(1);
});

withThreadPool(() => {
  allowInterruptions();
  void run(process.argv).then((status) => (process.exitCode = status));
});
