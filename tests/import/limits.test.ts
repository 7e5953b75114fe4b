import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { readProjectFile } from '@/lib/import/project-file';
import { openLayers } from '@/lib/import/tables/open';
import { LIMITS } from '@/lib/plan/limits';
import { TOO_MANY_ROWS } from '../support/over-limits';
import { scratchFolder } from '../support/scratch';

const { folder } = scratchFolder();

test.each(TOO_MANY_ROWS)('refuses $name, and takes as many as the limit', async ({ make, says }) => {
  const limit = vi.spyOn(LIMITS, 'trees', 'get').mockReturnValue(200);
  const [command, name] = await make(folder);
  const bytes = readFileSync(name);
  const read = async () =>
    command === 'trees' ? (await openLayers([{ name, bytes }]))[0].read() : readProjectFile(bytes);
  await expect(read()).rejects.toThrow(says);
  limit.mockReturnValue(201);
  await expect(read()).resolves.toBeDefined();
});
