import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { filesUnder } from '../scripts/files.js';

it('no folder holds more than 20 source files', () => {
  const counts = new Map();
  for (const path of ['app', 'assembly', 'lib', 'scripts', 'tests'].flatMap(filesUnder))
    if (/\.(tsx?|js)$/.test(path)) counts.set(dirname(path), (counts.get(dirname(path)) ?? 0) + 1);
  expect([...counts].filter(([, count]) => count > 20)).toEqual([]);
});
