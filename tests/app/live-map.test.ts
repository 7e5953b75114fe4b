import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LiveMap } from '@/app/_workers/live-map';
import { planWith } from '../support/plans';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

const [DRAFT_MS, FULL_MS] = [30, 500];
/** A million cells, told apart by the power. */
const large = (powerDbm, more = {}) =>
  planWith({ transmitters: [{ position: [10, 45], powerDbm }], grid: { radiusM: 500, cellM: 1 }, ...more });

/** A live map on an engine that only takes time, and what it has shown. */
function start() {
  const shown = [];
  const compute = async ({ transmitters: [{ powerDbm }], grid }, { signal }) => {
    const computeMs = grid.cellM > 1 ? DRAFT_MS : FULL_MS;
    await new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', reject);
      setTimeout(resolve, computeMs);
    });
    if (powerDbm < 0) throw new Error('No map');
    return { powerDbm, computeMs };
  };
  const live = new LiveMap(
    { compute },
    {
      result: ({ powerDbm }, final) => shown.push(`${final ? 'full' : 'draft'} ${powerDbm}`),
      progress() {},
      failure: ({ message }) => shown.push(message),
    },
  );
  return { live, shown };
}

test('an edit draws a draft, and then every cell', async () => {
  const { live, shown } = start();
  live.follow(large(1), false);
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['draft 1', 'full 1']);
});

test('a small map is its own draft', async () => {
  const { live, shown } = start();
  live.follow(large(1, { grid: { radiusM: 50, cellM: 1 } }), false);
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['full 1']);
});

test('a drag keeps drawing drafts, skips the moves that it has no time for, and ends on the last', async () => {
  const { live, shown } = start();
  for (let move = 1; move <= 8; move++) {
    live.follow(large(move), false);
    await vi.advanceTimersByTimeAsync(11);
  }
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['draft 1', 'draft 3', 'draft 6', 'draft 8', 'full 8']);
});

test('an edit stops the full map under way', async () => {
  const { live, shown } = start();
  live.follow(large(1), false);
  await vi.advanceTimersByTimeAsync(FULL_MS / 2);
  live.follow(large(2), false);
  await vi.advanceTimersByTimeAsync(DRAFT_MS + 1);
  expect(shown).toEqual(['draft 1', 'draft 2']);
});

test('only what the cells depend on is computed again', () => {
  const { live } = start();
  live.follow(large(1), false);
  expect(live.follow(large(1, { name: 'Other', thresholdsDbm: [-70], fadeMarginDb: 3 }), false)).toBe(false);
  expect(live.follow(large(1), true)).toBe(true);
  expect(live.follow(large(1), false)).toBe(false);
  expect(live.follow(large(1, { canopyHeightM: 30 }), false)).toBe(true);
});

test('a failure is reported, and the same plan can be tried again', async () => {
  const { live, shown } = start();
  live.follow(large(-1), false);
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['No map']);
  expect(live.follow(large(-1), false)).toBe(true);
});
