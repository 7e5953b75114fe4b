/** @module-tag long */
import { expect, it } from 'vitest';
import { CAP_MB, OVER_LIMITS, runCapped } from '../support/over-limits';
import { scratchFolder } from '../support/scratch';

const { folder } = scratchFolder();

it.each(OVER_LIMITS)('refuses $name by name, in little memory', async ({ make, says }) => {
  const { status, stderr, peakMB } = runCapped(await make(folder));
  expect(stderr).toMatch(says);
  expect(status).toBe(1);
  expect(peakMB).toBeLessThan(CAP_MB);
});
