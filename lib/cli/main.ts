#!/usr/bin/env node
import { note } from './print';
import { runCommandLine } from './run';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, which is no fault, and no reason to leave a file unwritten.
  if (error.code === 'EPIPE') return;
  note(`understory: The results cannot be written (${error.message}).`);
  process.exit(1);
});
// With nowhere to send notes, the work is still worth finishing.
process.stderr.on('error', () => {});

process.exitCode = await runCommandLine(process.argv.slice(2));
