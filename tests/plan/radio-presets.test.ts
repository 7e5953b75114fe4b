import { expect, test } from 'vitest';
import {
  applyRadioPreset,
  extractRadios,
  withRadioPreset,
  withRadios,
  withSensitivity,
} from '@/lib/plan/edits/radios';
import { parseProject } from '@/lib/plan/file/parse';
import { exampleProject } from '@/lib/plan/presets/examples';
import { MESHTASTIC_PRESETS, SPREADING_FACTORS } from '@/lib/plan/presets/lora-modes';
import {
  matchingRadioPreset,
  nearestRadioPreset,
  RADIO_PRESET_IDS,
  RADIO_PRESETS,
} from '@/lib/plan/presets/radios';
import { at, planWith } from '../support/plans';

test.each(RADIO_PRESET_IDS)('%s gives a valid plan that is known again', (id) => {
  const plan = parseProject(applyRadioPreset(planWith(), id));
  expect(matchingRadioPreset(plan)).toBe(id);
  expect(matchingRadioPreset({ ...plan, receiver: { ...plan.receiver, heightM: 77 } })).toBe(id);
  const changed = { ...plan, receiver: { ...plan.receiver, cableLossDb: 7 } };
  expect([matchingRadioPreset(changed), nearestRadioPreset(changed)]).toEqual([undefined, id]);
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

test("Meshtastic's presets give its published link budgets at 22 dBm, and LoRa gains 2.5 dB a step", () => {
  const budgetsDb = (region) => MESHTASTIC_PRESETS[region].map(({ sensitivityDbm }) => 22 - sensitivityDbm);
  expect(budgetsDb('standard')).toEqual([140, 143, 145.5, 145, 148, 150.5, 150, 153, 156, 158.5]);
  expect(['lite', 'narrow', 'tiny'].flatMap(budgetsDb)).toEqual([151, 153.5, 149, 151.5, 155, 157.5]);
  expect(SPREADING_FACTORS.map(({ sensitivityDbm }) => sensitivityDbm)).toEqual([
    -124.5, -127, -129.5, -132, -134.5, -137,
  ]);
});

test('another setting of the modem moves the thresholds, and is still the same radio', () => {
  const plan = withSensitivity(applyRadioPreset(planWith(), 'meshtastic-868'), -121);
  expect([matchingRadioPreset(plan), plan.thresholdsDbm]).toEqual(['meshtastic-868', [-101, -111, -121]]);
});

test('choosing a radio keeps a raised mast, and what tells nodes apart', () => {
  const vhf = applyRadioPreset(
    planWith({ transmitters: [{ position: at(0, 0) }, { position: at(9, 0) }] }),
    'vhf-handheld',
  );
  const figures = (...changes) =>
    withRadioPreset(
      { ...vhf, transmitters: vhf.transmitters.map((each, i) => ({ ...each, ...changes[i] })) },
      'meshtastic-915',
    ).transmitters.flatMap(({ heightM, powerDbm }) => [heightM, powerDbm]);
  expect(figures()).toEqual([2, 22, 2, 22]);
  expect(figures({ heightM: 30 }, { heightM: 30 })).toEqual([30, 22, 30, 22]);
  expect(figures({ powerDbm: 14 }, { powerDbm: 27 })).toEqual([2, 14, 2, 27]);
});

test('a saved radio goes whole into another plan, which then counts the ground', () => {
  const own = extractRadios(planWith({ radio: { frequencyMHz: 446 }, receiver: { sensitivityDbm: -119 } }));
  const plan = parseProject(withRadios(exampleProject(), own));
  expect(extractRadios(plan)).toEqual(own);
  expect([plan.model.id, plan.ground]).toEqual(['canopy', 'flat']);
});

test('a saved radio brings its own height, unless the masts differ in theirs', () => {
  const withMasts = (...heightsM) =>
    planWith({
      radio: { frequencyMHz: 155 },
      transmitters: heightsM.map((heightM, i) => ({ position: at(9 * i, 0), heightM })),
    });
  const heights = (plan, savedM) =>
    withRadios(plan, extractRadios(withMasts(savedM))).transmitters.map(({ heightM }) => heightM);
  expect(heights(withMasts(10), 2)).toEqual([2]);
  expect(heights(withMasts(10, 10), 30)).toEqual([30, 30]);
  expect(heights(withMasts(10, 4), 30)).toEqual([10, 4]);
});

test('a region offers only the modes that it allows', () => {
  const modes = (id) => RADIO_PRESETS[id].modes.list.map(({ name }) => name).join();
  expect(modes('meshtastic-868')).not.toMatch(/Turbo/);
  expect(modes('meshtastic-915')).toMatch(/ShortTurbo.*MediumTurbo.*LongTurbo/);
  expect(modes('lora-915')).toMatch(/SF10, 125 kHz$/);
  expect(
    ['lora-915', 'lora-au915', 'meshcore-868', 'meshcore-915'].map(
      (id) => RADIO_PRESETS[id].receiver.sensitivityDbm,
    ),
  ).toEqual([-132, -137, -130, -127.5]);
});

test('every id that was ever released is still a preset', () =>
  expect(RADIO_PRESET_IDS).toEqual(
    expect.arrayContaining([
      ...['vhf-handheld', 'uhf-handheld', 'sensor-2400', 'wildlife-tag', 'tag-stations', 'thesis-300'],
      ...[433, 868, 915].flatMap((band) => [`meshtastic-${band}`, `lora-${band}`]),
      ...[170, 245].flatMap((band) => [`thesis-${band}-v`, `thesis-${band}-h`]),
    ]),
  ));
