import { readFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { expect, it } from 'vitest';
import { filesUnder } from '../scripts/files.js';

it('no folder holds more than 20 source files', () => {
  const counts = new Map();
  for (const path of ['app', 'assembly', 'lib', 'scripts', 'tests'].flatMap(filesUnder))
    if (/\.(tsx?|js)$/.test(path)) counts.set(dirname(path), (counts.get(dirname(path)) ?? 0) + 1);
  expect([...counts].filter(([, count]) => count > 20)).toEqual([]);
});

/** The project's own files that each source file imports, types included. */
function listImports() {
  const sources = ['app', 'lib'].flatMap(filesUnder).filter((path) => /\.tsx?$/.test(path));
  const find = (from, name) => {
    const stem = name.startsWith('@/') ? name.slice(2) : posix.join(dirname(from), name);
    return ['.ts', '.tsx', '/index.ts', '/index.tsx']
      .map((end) => stem + end)
      .filter((path) => sources.includes(path));
  };
  return new Map(
    sources.map((path) => [
      path,
      [...readFileSync(path, 'utf8').matchAll(/(?:from |import\()'((?:\.|@\/)[^']*)'/g)].flatMap(([, name]) =>
        find(path, name),
      ),
    ]),
  );
}

it('no source files import each other in a circle', () => {
  const imports = listImports();
  const [done, circles] = [new Set(), []];
  function visit(path, trail) {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' → '));
    else if (!done.has(path)) {
      for (const next of imports.get(path)) visit(next, [...trail, path]);
      done.add(path);
    }
  }
  for (const path of imports.keys()) visit(path, []);
  expect(imports.get('lib/index.ts')).toContain('lib/plan/plan.ts');
  expect(circles).toEqual([]);
});
