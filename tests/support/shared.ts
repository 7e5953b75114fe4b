import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const ROOT = resolve(process.env.UNDERSTORY_DATA ?? join(import.meta.dirname, '../../../shared/data'));

/** The path of a real file that may not be kept in the repository. */
export const sharedData = (...path: string[]) => join(ROOT, ...path);

export const skipShared = !existsSync(ROOT);
if (skipShared)
  console.warn(`Skipping the checks on real files: ${ROOT} is absent. See docs/contributing/testing.md.`);

/** The expected.json of a folder such as `trees/scbi`. */
export const expectedOf = (folder: string) =>
  JSON.parse(readFileSync(sharedData(folder, 'expected.json'), 'utf8'));
