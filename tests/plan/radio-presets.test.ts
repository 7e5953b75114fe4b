import { expect, test } from 'vitest';
import { parseProject } from '@/lib/plan/file/parse';
import { exampleProject } from '@/lib/plan/presets/examples';
import {
  applyRadioPreset,
  matchingRadioPreset,
  RADIO_PRESET_IDS,
  RADIO_PRESETS,
} from '@/lib/plan/presets/radios';
import { planWith } from '../support/plans';

test.each(RADIO_PRESET_IDS)('%s gives a valid plan that is known again', (id) => {
  const plan = parseProject(applyRadioPreset(planWith(), id));
  expect(matchingRadioPreset(plan)).toBe(id);
  expect(matchingRadioPreset({ ...plan, receiver: { ...plan.receiver, heightM: 77 } })).toBeUndefined();
  expect(applyRadioPreset({ ...plan, ground: 'terrain' }, id).ground).toBe('terrain');
});

test('the examples use the thesis rigs', () =>
  expect(['brazil-nut', 'rubber'].map((name) => matchingRadioPreset(exampleProject(name)))).toEqual([
    'thesis-170-v',
    'thesis-300',
  ]));

test("LoRa's sensitivity follows from thermal noise", () =>
  expect(RADIO_PRESETS['lora-868'].receiver.sensitivityDbm).toBeCloseTo(
    -174 + 10 * Math.log10(125e3) + 6 - 20,
    1,
  ));
