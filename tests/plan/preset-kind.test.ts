import { expect, test } from 'vitest';
import { applyRadioPreset, withRadioPreset } from '@/lib/plan/edits/radios';
import { planWith } from '../support/plans';

test('the station of a plan of handhelds becomes a repeater with the repeater’s preset', () => {
  const plan = withRadioPreset(applyRadioPreset(planWith({}), 'vhf-handheld'), 'vhf-repeater');
  expect(plan.transmitters).toMatchObject([{ device: 'repeater', powerDbm: 44, heightM: 20 }]);
});
