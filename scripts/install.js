// Installs the packages if they are missing or stale. Runs before any package is installed.
import { statSync } from 'node:fs';
import { run } from './run.js';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('npm', 'ci', '--include=dev', '--ignore-scripts');
}
