import { describe, expect, it } from 'vitest';
import { resolvePlan } from '@/lib/land/resolve';
import {
  changeOfKind,
  listCatalogue,
  savedDevices,
  withDeviceChanged,
  withoutDevice,
} from '@/lib/plan/edits/devices';
import { applyRadioPreset, withRadioPreset, withRadios, withSensitivity } from '@/lib/plan/edits/radios';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { RADIO_PRESET_IDS } from '@/lib/plan/presets/radios';
import { radioWarnings } from '@/lib/plan/radio-warnings';
import { cableDbPerM, carriedLossDb } from '@/lib/radio/fittings';
import { render } from '@/lib/text/message';
import { at, planWith, SITE } from '../support/plans';

const plan = planWith({
  devices: [
    {
      id: 'repeater',
      powerDbm: 44,
      sensitivityDbm: -119,
      heightM: 30,
      gainDbi: 5,
      cable: { type: 'lmr-400' },
    },
    { id: 'handheld', powerDbm: 37, sensitivityDbm: -116, heightM: 1.5, carried: 'hand' },
    { id: 'tag', powerDbm: 10 },
    { id: 'ear', sensitivityDbm: -135 },
  ],
  transmitters: [
    { id: 'A', position: SITE, device: 'repeater' },
    { id: 'B', position: at(50, 0), device: 'repeater', powerDbm: 40, heightM: 12 },
    { id: 'C', position: at(90, 0), device: 'ear' },
  ],
  receiver: { device: 'handheld', noiseDb: 3 },
  receivers: [
    { id: 'Crew', position: at(9, 9) },
    { id: 'Deer', position: at(9, 19), device: 'tag' },
    { id: 'Collar', position: at(9, 29), device: 'tag', sensitivityDbm: -110 },
  ],
});
const figures = (each) => {
  const { transmitters, receivers } = resolvePlan(parseProject(serializeProject(each)));
  return [...transmitters, ...receivers].map(({ powerDbm, sensitivityDbm, heightM }) => [
    powerDbm,
    sensitivityDbm,
    heightM,
  ]);
};

describe('a device', () => {
  it('gives a radio what that leaves out, and only the ways that it has', () => {
    expect(figures(plan)).toEqual([
      [44, -119, 30],
      [40, -119, 12],
      [-Infinity, -135, 2],
      [37, -116, 1.5],
      [10, Infinity, 2],
      [10, -110, 2],
    ]);
    expect(parseProject(serializeProject(plan))).toEqual(plan);
  });

  it('takes its radios with it when it changes, but for their own values', () => {
    const changed = withDeviceChanged(plan, 'repeater', { id: 'mast', powerDbm: 47, heightM: 35 });
    expect(figures(changed).slice(0, 2)).toEqual([
      [47, -119, 35],
      [40, -119, 12],
    ]);
    expect(figures(withDeviceChanged(plan, 'ear', { powerDbm: 20 }))[2]).toEqual([20, -135, 2]);
    expect(figures(withDeviceChanged(plan, 'handheld', { powerDbm: undefined }))[3]).toEqual([
      -Infinity,
      -116,
      1.5,
    ]);
  });

  it.each(['repeater', 'handheld', 'tag', 'ear'])(
    'leaves its radios as they are when %s is removed',
    (id) => {
      const radios = (each) => {
        const { transmitters, receivers } = resolvePlan(parseProject(each));
        return [transmitters, receivers];
      };
      expect(radios(withoutDevice(plan, id))).toEqual(radios(plan));
    },
  );

  it('of another kind replaces a station’s radio, but not a height of its own', () => {
    const [usual, own] = plan.transmitters.map((each) => ({
      ...each,
      ...changeOfKind(plan, each, plan.devices[1]),
    }));
    expect([usual, own]).toMatchObject([
      { powerDbm: 37, heightM: 1.5, cable: undefined },
      { powerDbm: 37, heightM: 12 },
    ]);
  });

  it('follows the modem’s setting, also when it comes from the catalogue later', () => {
    const lora = withSensitivity(applyRadioPreset(planWith(), 'lora-868'), -127);
    expect([...lora.devices, ...lora.transmitters].map(({ sensitivityDbm }) => sensitivityDbm)).toEqual([
      -127, -127, -127,
    ]);
    expect(listCatalogue(withoutDevice(lora, 'gateway'))).toMatchObject([
      { id: 'gateway', sensitivityDbm: -127 },
    ]);
  });

  it('keeps its radios when the band changes', () => {
    const vhf = applyRadioPreset(planWith({ receivers: [{ position: at(9, 9) }] }), 'vhf-repeater');
    const withTruck = { ...vhf, receivers: [{ ...vhf.receivers[0], device: 'vehicle' }] };
    const kindAfter = (id) => parseProject(withRadioPreset(withTruck, id)).receivers[0].device;
    expect(['uhf-repeater', 'lora-868'].map(kindAfter)).toEqual(['vehicle', undefined]);
  });
});

it('a radio that was saved without devices stands for two, and still fills in a plan as it did', () => {
  const saved = {
    name: 'Roof',
    radio: { frequencyMHz: 446, polarization: 'vertical' },
    transmitter: { heightM: 9, powerDbm: 27, gainDbi: 3, cableLossDb: 1 },
    receiver: { heightM: 1, gainDbi: -2, cableLossDb: 0, sensitivityDbm: -119 },
    thresholdsDbm: [-109],
  };
  expect(savedDevices(saved, 'receiver')).toEqual([
    { id: 'Roof', ...saved.transmitter, sensitivityDbm: -119 },
    { id: 'Roof receiver', ...saved.receiver },
  ]);
  const filled = parseProject(withRadios(applyRadioPreset(planWith(), 'vhf-repeater'), saved));
  expect([filled.transmitters[0], filled.receiver]).toEqual([
    { id: 'T1', position: SITE, ...saved.transmitter },
    saved.receiver,
  ]);
});

// In dB for each 100 m, from Codan's training guide for repeaters and the table of Santa Clara County ARES.
it.each([
  ['rg-58', 150, 20],
  ['rg-58', 850, 58.2],
  ['rg-213', 450, 16.3],
  ['rg-213', 850, 24.7],
  ['lmr-240', 150, 9.8],
  ['lmr-240', 450, 17.4],
  ['lmr-400', 150, 4.9],
  ['lmr-400', 450, 8.9],
  ['lmr-600', 450, 5.6],
  ['ldf4-50', 150, 2.8],
  ['ldf4-50', 850, 6.8],
  ['ldf5-50', 450, 2.6],
])('%s at %i MHz loses about %d dB', (type, frequencyMHz, publishedDb) =>
  expect(Math.abs((100 * cableDbPerM({ type }, frequencyMHz)) / publishedDb - 1)).toBeLessThan(0.07),
);

it('the belt costs 20 dB at VHF, and less as the frequency rises', () => {
  const lossesDb = [50, 155, 300, 460, 868, 2400].map((frequencyMHz) => carriedLossDb('belt', frequencyMHz));
  expect(lossesDb[1]).toBe(20);
  expect(lossesDb).toEqual(lossesDb.toSorted((a, b) => b - a));
});

describe('the limit on radiated power', () => {
  const [ZURICH, DENVER, SYDNEY] = [
    [8.5, 47.4],
    [-105, 39.7],
    [151, -33.9],
  ];
  const said = (frequencyMHz, position, radio, settings) =>
    radioWarnings(
      planWith({ radio: { frequencyMHz }, transmitters: [{ id: 'Barn', position, ...radio }], ...settings }),
    )
      .map((note) => render(note))
      .join(' ');

  it.each([
    [
      868.1,
      ZURICH,
      { powerDbm: 14, gainDbi: 6 },
      /Barn radiates 20 dBm EIRP.*Europe is 16\.15 dBm.*by 3\.9 dB/,
    ],
    [868.1, ZURICH, { powerDbm: 14, gainDbi: 6, heightM: 30, cable: { type: 'lmr-400' } }, /^$/],
    [869.525, ZURICH, { powerDbm: 27, gainDbi: 2 }, /^$/],
    [869.525, ZURICH, { powerDbm: 27, gainDbi: 5.8 }, /29\.15 dBm/],
    [915, DENVER, { powerDbm: 30, gainDbi: 6 }, /^$/],
    [917, SYDNEY, { powerDbm: 30, gainDbi: 6 }, /Australia.* 30 dBm/],
    [433.875, DENVER, { powerDbm: 30 }, /^$/],
    [155, ZURICH, { powerDbm: 50, gainDbi: 9 }, /^$/],
    [868.1, ZURICH, { powerDbm: 30, only: 'listens' }, /^$/],
  ])('at %d MHz and %j, for %j', (frequencyMHz, position, radio, words) =>
    expect(said(frequencyMHz, position, radio)).toMatch(words),
  );

  it('counts receivers that talk back, and no body’s loss', () =>
    expect(said(868.1, ZURICH, { powerDbm: 14 }, { receiver: { powerDbm: 20, carried: 'belt' } })).toMatch(
      /^The receiver radiates 20/,
    ));

  it.each(RADIO_PRESET_IDS)('is kept by %s', (id) =>
    expect(radioWarnings(applyRadioPreset(planWith({ transmitters: [{ position: ZURICH }] }), id))).toEqual(
      [],
    ),
  );
});
