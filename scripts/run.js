import { spawnSync } from 'node:child_process';

/** Runs a command with our own output, and exits if it fails. */
export function run(command, ...args) {
  const { status } = spawnSync(command, args, {
    // Everything goes to stderr, so that `npm pack --json` stays readable.
    stdio: ['inherit', 2, 2],
    shell: process.platform === 'win32',
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}
