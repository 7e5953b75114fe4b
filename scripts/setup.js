// Installs and builds whatever is missing or stale.
import './install.js';
import { run } from './run.js';

run('node', 'scripts/build.js', '--if-stale');
