import { expect, test } from 'vitest';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { planWith, SITE } from '../support/plans';

const readings = [
  { position: SITE, levelDb: -70, count: 2 },
  { distanceM: 25, levelDb: -40 },
];
const survey = { name: 'Walk', unit: 'dB', transmitter: 'gone', readings };
const preset = {
  name: 'Ours',
  frequencyMHz: 170,
  polarization: 'vertical',
  a: 30,
  b: -20,
  k: 1,
  measuredToM: 90,
};
const calibration = {
  model: 'soares',
  frequencyMHz: 170,
  offsetDb: 3,
  fromM: 10,
  toM: 90,
  spreadDb: 4,
  points: 9,
};

test('a survey, a calibration and presets survive a file, readably', () => {
  const plan = planWith({ survey, calibration, presets: [preset], model: { ownPreset: 'Ours' } });
  const text = serializeProject(plan);
  expect(JSON.parse(text).survey).toEqual(survey);
  expect(text).toContain('\n    {"distanceM":25,"levelDb":-40}\n');
  expect(parseProject(text)).toMatchObject({ survey, calibration, presets: [preset], spreadDb: 8 });
  expect(parseProject({ ...plan, ground: 'flat' }).survey).toBe(plan.survey);
});

test.each([
  [{ survey: { readings: [{ levelDb: 1 }] } }, 'survey.readings[0] needs a position or a distanceM'],
  [
    { survey: { bulkId: 'x', readings: [{ distanceM: 1, levelDb: '1' }] } },
    'survey.readings[0].levelDb is "1"',
  ],
  [
    { survey: { readings, units: 'dB' } },
    '"survey.units" is not a known key. Check its spelling against: name, unit',
  ],
  [{ survey: { readings: Array(50_001).fill(readings[1]) } }, 'over the limit of 50,000'],
  [{ presets: [preset, preset] }, '"Ours" is used twice'],
  [{ model: { ownPreset: 'Ours' } }, 'not among the presets'],
  [{ calibration: { ...calibration, fromM: 100 } }, 'fromM is beyond toM'],
  [{ spreadDb: 0 }, 'spreadDb is 0, but must be from 0.1 to 40'],
])('faults are named (%#)', (settings, message) => {
  expect(() => planWith(settings)).toThrow(message);
});
