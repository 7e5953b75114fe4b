import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { largeSurveyCsv } from '../calibration/synthetic';
import { scratchFolder } from '../support/scratch';
import { faultPath, jsonIn } from './support';

const { file } = scratchFolder();

/** The fit, and the level that it gives 3 km north. */
async function fitted(folder, survey = 'walk.csv', ...flags) {
  const fit = await jsonIn(folder, 'calibrate plan.json --survey', survey, '--out', file('c.json'), ...flags);
  const [point] = await jsonIn(
    folder,
    'predict',
    file('c.json'),
    '--points',
    faultPath('survey-snr-codes', 'at.csv'),
  );
  return { ...fit, said: fit.warnings.join('\n'), point };
}

test.each([
  ['meshtastic-integer-degrees', [], /steps of 1e-7/],
  ['survey-far-rows', [], /far beyond the rest.*: 8\./],
  ['survey-sender-renamed', [], /^$/],
  ['survey-sender-renamed', ['--sender', 'AA01'], /^$/],
  ['survey-sender-renamed', ['--sender', 'Barn'], /^$/],
])('%s %s gives its 102 spots', async (folder, flags, words) => {
  expect(await fitted(folder, 'walk.csv', ...flags)).toMatchObject({
    points: 102,
    rmseHeldOutDb: expect.closeTo(3.2, 0.8),
    said: expect.stringMatching(words),
  });
});

test.each([
  ['survey-listener-height', 'flight.csv', -138.3, /taken 100 m up/],
  ['survey-relayed-rows', 'walk.csv', -137.7, /"hops" marks them as relayed: 26/],
  ['survey-rssi-under-noise', 'walk.csv', -137.7, /RSSI \+ SNR/],
  ['survey-snr-codes', 'wrapped.csv', -131.2, /no LoRa radio reports: 31/],
  ['survey-snr-codes', 'unknown.csv', -131.2, /unknown SNR.*: 16/],
])('%s: %s', async (folder, survey, receivedDbm, words) => {
  const { point, said } = await fitted(folder, survey);
  expect(point.receivedDbm).toBeCloseTo(receivedDbm, 0);
  expect(said).toMatch(words);
});

test('a flight leaves the range on the ground as wide as it was', async () => {
  const { point } = await fitted('survey-listener-height', 'flight.csv');
  const [plain] = await jsonIn('survey-listener-height', 'predict plan.json --points at.csv');
  expect(point.receivedLowDbm).toBeCloseTo(plain.receivedLowDbm, 5);
});

test.each([
  ['hops_away', '0', '2'],
  ['path_len', '', '1'],
  ['via_mqtt', 'false', 'True'],
  ['hop_start,hop_limit', '3,3', '3,2'],
  ['hopStart,hopLimit', '1,1', '1,'],
  ['hops', '1', '2'],
])('rows that %s marks as relayed are left out', async (header, direct, relayed) => {
  const text = readFileSync(faultPath('survey-relayed-rows', 'walk.csv'), 'utf8')
    .replace('hops', header)
    .replace(/,([01])$/gm, (_, hops) => `,${hops === '1' ? relayed : direct}`);
  expect(
    await jsonIn('survey-relayed-rows', 'calibrate plan.json --survey', file('walk.csv', text)),
  ).toMatchObject({ points: 83 });
});

test(
  'large-survey-slow: a survey longer than the fit’s sample is scored whole',
  { tags: 'long' },
  async () => {
    const { points, rmseHeldOutDb } = await jsonIn(
      'large-survey-slow',
      'calibrate plan.json --survey',
      file('large.csv', largeSurveyCsv(4000)),
    );
    // Uniform noise of ± 6 dB has a standard deviation of 3.46 dB.
    expect([points, rmseHeldOutDb]).toEqual([4000, expect.closeTo(3.5, 0.5)]);
  },
);
