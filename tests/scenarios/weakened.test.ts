import { expect, test } from 'vitest';
import { findRoles } from '@/app/_store/jobs/roles';
import { resolvePlan } from '@/lib/land/resolve';
import { compareScenarios } from '@/lib/network/comparison';
import { changeNotes } from '@/lib/network/comparison-wording';
import { studyNetwork } from '@/lib/network/network';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { parseProject } from '@/lib/plan/file/parse';
import { ENGLISH, render } from '@/lib/text/message';
import { finish } from '@/lib/threads/checkpoint';
import { canopyPlan } from '../support/landscapes';
import { at, planWith } from '../support/plans';

test('a scenario in which a sensor is still heard, but only by its far gateway, does not say that nothing is lost', async () => {
  const transmitters = [
    { id: 'Near', position: at(100, 0) },
    { id: 'Far', position: at(-1500, 0) },
  ];
  const lora = applyRadioPreset(canopyPlan({ transmitters, cover: { heightM: 12 } }), 'lora-868');
  const plan = parseProject({
    ...lora,
    receivers: [{ position: at(0, 0) }],
    scenarios: [
      { name: 'Storm', down: ['Near'] },
      { name: 'Same', wetFactor: 1 },
    ],
  });
  const [{ best, second }] = (await studyNetwork(resolvePlan(plan))).receivers;
  expect(second.spreadingFactor).toBeGreaterThan(best.spreadingFactor);
  const comparison = finish(compareScenarios(resolvePlan(plan)));
  expect([1, 2].map((index) => changeNotes(comparison, index, ENGLISH).map((note) => render(note)))).toEqual([
    ['Receivers that lose their second station: 1.', 'Receivers that need a slower spreading factor: 1.'],
    ['Nothing is gained or lost.'],
  ]);
});

test('others depend on the station that feeds their backhauls, though its loss leaves them joined', async () => {
  const link = (station, eastM, fedBy?) => ({
    id: `${station} link`,
    station,
    position: at(eastM, 0),
    backhaulMHz: 460,
    fedBy,
  });
  const plan = planWith({ transmitters: [link('Office', 0), link('Ridge', 300, 'Office link')] });
  expect([...findRoles(plan, { network: await studyNetwork(resolvePlan(plan)) })]).toEqual([
    ['Office', 'critical'],
  ]);
});
