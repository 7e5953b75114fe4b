import { expect, test } from 'vitest';
import { receiversCsv } from '@/lib/export/receivers-csv';
import { applyRadioPreset, withSensitivity } from '@/lib/plan/edits/radios';
import { airtimeMs } from '@/lib/network/airtime';
import { parseCsv } from '../support/csv';
import { predictLinks, studyNetwork } from '../support/engine';
import { canopyPlan } from '../support/landscapes';
import { at } from '../support/plans';
import { scatteredReceivers, withStationsAt } from './support';

test('airtime is that of The Things Network’s calculator', () => {
  const times = (bytes) => [7, 8, 9, 10, 11, 12].map((factor) => Number(airtimeMs(factor, bytes).toFixed(1)));
  expect(times(10)).toEqual([61.7, 113.2, 205.8, 370.7, 823.3, 1482.8]);
  expect(times(51)).toEqual([118, 215.6, 390.1, 698.4, 1560.6, 2793.5]);
});

const sensors = (preset, more = {}) =>
  withStationsAt(
    applyRadioPreset(canopyPlan({ cover: { heightM: 20 } }), preset),
    [
      [-300, 0],
      [300, 0, { noiseDb: 3 }],
    ],
    {
      receivers: scatteredReceivers(120, 3000),
      ...more,
    },
  );

/** Semtech's sensitivities at 125 kHz. */
const SENSITIVITIES_DBM = { 7: -124.5, 8: -127, 9: -129.5, 10: -132, 11: -134.5, 12: -137 };

test.each([
  ['lora-868', -137, [7, 8, 9, 10, 11, 12]],
  ['lora-868', -129.5, [7, 8, 9, 10, 11, 12]],
  ['lora-915', -132, [7, 8, 9, 10]],
])(
  'with %s at %d dBm, each sensor gets the first spreading factor at which its link passes',
  async (preset, dbm, factors) => {
    const plan = withSensitivity(sensors(preset), dbm);
    const links = factors.map((factor) => predictLinks(withSensitivity(plan, SENSITIVITIES_DBM[factor])));
    const wanted = plan.receivers.map(
      (_, i) => factors.find((_, k) => links[k][i].status === 'passing') ?? null,
    );
    expect((await studyNetwork(plan)).receivers.map(({ spreadingFactor }) => spreadingFactor)).toEqual(
      wanted,
    );
    expect(new Set(wanted).size).toBeGreaterThan(3);
  },
);

test('US915 allows no message of over 400 ms', async () => {
  const slowest = async (payloadBytes) =>
    Math.max(
      ...(await studyNetwork(sensors('lora-915', { network: { payloadBytes } }))).receivers.map(
        (each) => each.spreadingFactor,
      ),
    );
  expect([await slowest(11), await slowest(12)]).toEqual([10, 9]);
});

test('a mast with two antennas is one station, and other radios get no spreading factor', async () => {
  const mesh = applyRadioPreset(canopyPlan(), 'meshtastic-868');
  const plan = withStationsAt(
    mesh,
    [
      [0, 0, { station: 'Mast' }],
      [0, 0, { station: 'Mast', gainDbi: 1 }],
      [30_000, 0],
    ],
    {
      receivers: [{ id: '=Soil', position: at(100, 0) }],
      grid: { radiusM: 500, cellM: 100 },
    },
  );
  const { receivers } = await studyNetwork(plan);
  expect(receivers).toMatchObject([
    { heardBy: ['Mast'], best: { station: 'Mast' }, second: { station: 'S2' } },
  ]);
  expect(receivers[0].best.marginDb).toBeCloseTo(predictLinks(plan)[0].marginDb, 6);
  expect(receivers[0]).not.toHaveProperty('spreadingFactor');
  expect(parseCsv(receiversCsv(plan, receivers))).toMatchObject([
    { id: "'=Soil", heardBy: 'Mast', second: 'S2' },
  ]);
});
