import { expect, test } from 'vitest';
import { extrapolationNote } from '@/lib/analysis/extrapolation-note';
import { render } from '@/lib/text/message';

test('each reason has its own share only when there are several', () => {
  const note = (any: number, distance: number) =>
    render(extrapolationNote('soares', { any, trees: 0.2, distance, frequency: 0 }));
  expect(note(0.2, 0)).toBe('20 % of the map is extrapolated: it lies behind more than one tree.');
  expect(note(0.25, 0.1)).toBe(
    '25 % of the map is extrapolated: 20 % lies behind more than one tree; 10 % lies beyond the distances measured.',
  );
});

test.each([
  [undefined, '1.5 km'],
  [400, '1.5 km'],
  [3780, '3.78 km'],
])('with a survey of %s m, the measurements end at %s', (surveyedM, length) =>
  expect(render(extrapolationNote('canopy', { any: 0.03, distance: 0.03 }, surveyedM))).toContain(
    `which ends at ${length}.`,
  ),
);
