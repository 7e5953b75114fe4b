// The numbers that the commands gave at commit 74dc3c5. Record a model's again only when its results are corrected on purpose.
// Those of `canopy` were: format-1-canopy and the two seeded plans hold its numbers with real hills, closed gaps and
// sources of forest that add up. One relay is 2.5 m up and not 1.5 m, since it no longer has a beam's gain on all sides.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { serializeProject } from '@/lib/plan/file/serialize';
import { understory } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { numbersOf, SWEPT_MODELS, sweptPlan } from './sweep';

const { file, folder } = scratchFolder();
const recorded = JSON.parse(readFileSync('tests/fixtures/recorded-numbers.json', 'utf8'));

/** Every number to a hundredth, and all else as it is. */
const nearly = (value) =>
  typeof value === 'number'
    ? expect.toSatisfy((found) => Math.abs(found - value) <= 0.010001)
    : Array.isArray(value)
      ? value.map(nearly)
      : value && typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, nearly(each)]))
        : value;

it.each(['format-1', 'format-1-canopy'])('the frozen plan %s gives the recorded numbers', async (name) => {
  expect(await numbersOf(understory, `tests/fixtures/${name}/plan.understory.json`, folder)).toEqual(
    nearly(recorded[name]),
  );
});

it.each(SWEPT_MODELS.flatMap((model) => [1, 3].map((seed) => [model, seed])))(
  '%s gives the recorded numbers on the plan of seed %i',
  { tags: 'long' },
  async (model, seed) => {
    const project = file('plan.json', serializeProject(sweptPlan(model, seed)));
    expect(await numbersOf(understory, project, folder)).toEqual(nearly(recorded[`${model} ${seed}`]));
  },
);
