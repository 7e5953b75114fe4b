/** @module-tag long */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CAMPAIGNS } from '@/lib/plan/presets/campaigns';
import { createSurvey } from '@/lib/plan/survey';
import { SOARES_PRESET_IDS, SOARES_PRESETS } from '@/lib/radio/soares';
import { calibrate } from '../support/engine';
import { planWith } from '../support/plans';
import { sharedData, skipShared } from '../support/shared';

const rowsOf = (path: string) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

it.each(SOARES_PRESET_IDS.filter((id) => id.startsWith('brazil')))('holds %s out within 3 dB', (preset) => {
  const { site, powerDbm, station, treeAtM } = CAMPAIGNS.brazilNut;
  const { frequencyMHz, polarization } = SOARES_PRESETS[preset];
  const readings = rowsOf('tests/fixtures/measurements.csv')
    .filter((row) => row[0] === preset && row[3])
    .map((row) => ({ distanceM: Number(row[2]), levelDb: Number(row[4]) }));
  const plan = planWith({
    radio: { frequencyMHz, polarization },
    transmitters: [{ position: site, powerDbm, ...station }],
    receiver: station,
    model: { id: 'soares', preset },
    ground: 'none',
  });
  const { before, heldOut, points } = calibrate({
    ...plan,
    survey: createSurvey({ name: preset, unit: 'dBm', treeAtM, readings }),
  });
  expect(points).toHaveLength(9);
  expect(heldOut.rmseDb).toBeLessThanOrEqual(3);
  expect(heldOut.rmseDb).toBeLessThan(before.rmseDb);
});

describe.skipIf(skipShared)('Marburg', () => {
  // The last two figures are free space with an offset, and a log-distance fit, both in sample (SOURCE.md).
  it.each([
    ['03', 8.676398, 50.840619, 4.98, 4.74],
    ['09', 8.671812, 50.842093, 5.93, 5.42],
    ['15', 8.671643, 50.837988, 6.16, 5.63],
  ])('holds station %s out 12 % under a log-distance fit', (name, longitude, latitude, freeDb, fitDb) => {
    const readings = rowsOf(sharedData('surveys/marburg', `station-${name}.csv`)).map(([y, x, level]) => ({
      position: [Number(x), Number(y)] as [number, number],
      levelDb: Number(level),
    }));
    const plan = planWith({
      radio: { frequencyMHz: 150 },
      transmitters: [{ position: [longitude, latitude] }],
      ground: 'none',
    });
    const { before, heldOut, far, logDistanceDb } = calibrate(
      { ...plan, survey: createSurvey({ name, unit: 'dB', readings }) },
      { rank: false },
    );
    expect(before.rmseDb).toBeCloseTo(freeDb, 1);
    expect(Math.abs(far!.rmseDb - fitDb)).toBeLessThanOrEqual(1);
    expect(Math.abs(logDistanceDb - fitDb)).toBeLessThan(0.2);
    expect(heldOut.rmseDb).toBeLessThan(0.88 * logDistanceDb);
  });
});
