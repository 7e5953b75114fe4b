import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LiveMap } from '@/app/_workers/live-map';
import { resolvePlan } from '@/lib/land/resolve';
import { planWith } from '../support/plans';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

const [DRAFT_MS, FULL_MS] = [30, 500];
/** A million cells, told apart by the mast's height. */
const large = (heightM, more = {}, powerDbm = 0) =>
  resolvePlan(
    planWith({
      transmitters: [{ position: [10, 45], heightM, powerDbm }],
      grid: { radiusM: 500, cellM: 1 },
      ...more,
    }),
  );
const FAILS = 99;

/** A live map on an engine that only takes time, and what it has shown. */
function start() {
  const [shown, cellsM] = [[], []];
  const compute = async ({ transmitters: [{ heightM }], grid }, { signal, cellM = grid.cellM }) => {
    cellsM.push(cellM);
    const computeMs = cellM > 1 ? DRAFT_MS : FULL_MS;
    await new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', reject);
      setTimeout(resolve, computeMs);
    });
    if (heightM === FAILS) throw new Error('No map');
    return { heightM, computeMs };
  };
  const live = new LiveMap(
    { compute },
    {
      result: ({ heightM }, final) => shown.push(`${final ? 'full' : 'draft'} ${heightM}`),
      progress() {},
      failure: ({ message }) => shown.push(message),
    },
  );
  return { live, shown, cellsM };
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

test('a change of gear goes straight to the full map, and a drag of it keeps to the draft that is known', async () => {
  const { live, shown, cellsM } = start();
  live.follow(large(1), false);
  await vi.runAllTimersAsync();
  live.follow(large(1, {}, 1), false);
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['draft 1', 'full 1', 'full 1']);
  live.follow(large(1, {}, 2), false);
  live.follow(large(1, {}, 3), false);
  await vi.runAllTimersAsync();
  expect(shown.slice(-2)).toEqual(['draft 1', 'full 1']);
  expect(new Set(cellsM).size).toBe(2);
});

test('a failure is reported, and the same plan can be tried again', async () => {
  const { live, shown } = start();
  live.follow(large(FAILS), false);
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['No map']);
  expect(live.follow(large(FAILS), false)).toBe(true);
});
