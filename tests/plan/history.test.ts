import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordEdit, redoEdit, startHistory, undoEdit } from '@/lib/plan/edits/history';
import { withTransmitterChanged } from '@/lib/plan/edits/transmitters';
import { withoutTrees, withTreesChanged } from '@/lib/plan/edits/trees';
import { parseProject } from '@/lib/plan/file/parse';
import { createSurvey } from '@/lib/plan/survey';
import { at, planWith, treesAt } from '../support/plans';

const plan = planWith({
  trees: treesAt([[5, 0, 35]]),
  survey: { readings: [{ distanceM: 9, levelDb: -40 }] },
});
const margin = (fadeMarginDb) => ({ ...plan, fadeMarginDb });
const withRedo = () => undoEdit(recordEdit(startHistory(plan), margin(3)));

test.each([
  ['the same value', { ...plan, grid: { ...plan.grid } }],
  ['keys in another order', { ...plan, grid: { cellM: 2, radiusM: 30 } }],
  ['a key set to nothing', withTransmitterChanged(plan, 'T1', { hidden: undefined })],
  ['the same size of a tree', withTreesChanged(plan, [0], () => ({ diameterCm: 35 }))],
  ['no tree to remove', withoutTrees(plan, [])],
  ['the same survey made anew', { ...plan, survey: createSurvey(plan.survey) }],
])('an edit with %s makes no undo step, and keeps redo', (_name, edited) => {
  const history = withRedo();
  expect(recordEdit(history, edited)).toBe(history);
});

test.each([
  ['a tree moved by a millimetre', withTreesChanged(plan, [0], () => ({ position: at(5.001, 0) }))],
  ['a species', withTreesChanged(plan, [0], () => ({ species: 'Hevea' }))],
  [
    'a reading',
    { ...plan, survey: createSurvey({ ...plan.survey, readings: [{ distanceM: 9, levelDb: -41 }] }) },
  ],
  ['a key taken away', { ...plan, survey: undefined }],
])('%s is an undo step, and ends redo', (_name, edited) =>
  expect(recordEdit(withRedo(), edited)).toMatchObject({ past: [plan], future: [] }),
);

test('a drag that ends where it began makes no undo step, and keeps redo', () => {
  const drag = {};
  const back = [margin(1), margin(2), { ...plan }].reduce(
    (history, next) => recordEdit(history, next, drag),
    withRedo(),
  );
  expect(back.past).toEqual([]);
  expect(redoEdit(back).plan.fadeMarginDb).toBe(3);
  expect(recordEdit(back, margin(5), drag)).toMatchObject({ past: [plan], future: [] });
});

test('any run of edits, undos and redos matches a list with a cursor', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom('undo', 'redo', 10, 11, 12), { maxLength: 30 }), (actions) => {
      let [history, steps, cursor] = [startHistory(plan), [10], 0];
      for (const action of actions) {
        if (action === 'undo') [history, cursor] = [undoEdit(history), Math.max(0, cursor - 1)];
        else if (action === 'redo')
          [history, cursor] = [redoEdit(history), Math.min(steps.length - 1, cursor + 1)];
        else {
          history = recordEdit(history, margin(action));
          if (action !== steps[cursor]) steps = [...steps.slice(0, ++cursor), action];
        }
        const { past, future } = history;
        expect([...past, history.plan, ...future].map(({ fadeMarginDb }) => fadeMarginDb)).toEqual(steps);
        expect(past).toHaveLength(cursor);
      }
    }),
  );
});

test('undo keeps the last 200 steps', () => {
  let history = startHistory(plan);
  for (let step = 1; step <= 210; step++) history = recordEdit(history, { ...plan, name: String(step) });
  expect([history.past.length, history.past[0].name]).toEqual([200, '10']);
});

test('a move is refused just as its project file would be', () => {
  const pair = planWith({ transmitters: [{ position: at(0, 0) }, { position: at(9, 0) }] });
  const refusalOf = (check) => {
    try {
      check();
    } catch (error) {
      return error.message;
    }
  };
  const moves = [at(50, 0), at(30_000, 30_000), at(900_000, 0), [0, 89], [200, 0], [NaN, 0]].map((position) =>
    withTransmitterChanged(pair, 'T2', { position }),
  );
  const refusals = moves.map((moved) => refusalOf(() => parseProject(moved)));
  expect(refusals.map(Boolean)).toEqual([false, true, true, true, true, true]);
  expect(moves.map((moved) => refusalOf(() => recordEdit(startHistory(pair), moved)))).toEqual(refusals);
});
