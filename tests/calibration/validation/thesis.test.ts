import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PUBLISHED_RUNS } from '@/lib/calibration/validation/published';
import { reproduce, runPlan } from '@/lib/calibration/validation/thesis';
import { SOARES_PRESETS } from '@/lib/radio/soares';

const csv = readFileSync(new URL('../../fixtures/measurements.csv', import.meta.url), 'utf8');
const within = (value, expected, tolerance) => expect(Math.abs(value - expected)).toBeLessThan(tolerance);

describe.each(PUBLISHED_RUNS)('$preset', (run) => {
  const { fit, line, loss } = reproduce(run);

  test('the copy for the browser agrees with measurements.csv', () => {
    const rows = csv
      .split(/\r?\n/)
      .map((row) => row.split(','))
      .filter((row) => row[0] === run.preset && row[3]);
    const column = (i) => rows.filter((row) => row[i]).map((row) => Number(row[i]));
    expect([run.distancesM, run.receivedDbm, run.loss?.valuesDb ?? []]).toEqual([2, 4, 5].map(column));
    expect(runPlan(run).survey).toMatchObject({
      treeAtM: column(3)[0],
      readings: rows.map((row) => ({ distanceM: Number(row[2]), levelDb: Number(row[4]) })),
    });
  });

  test('the fit gives the published coefficients', () => {
    within(fit.a, SOARES_PRESETS[run.preset].a, 0.001);
    within(fit.b, SOARES_PRESETS[run.preset].b, 0.001);
    within(fit.exponent, run.exponent, 0.01);
  });

  if (!run.loss) {
    test('the straight line is that of numpy.polyfit', () => within(line.rmseDb, 7.14192, 1e-5));
    return;
  }

  test('the loss and its statistics are the published ones', () => {
    // The listing reads 244,599 MHz as 244, and the tables cut their statistics to two decimals.
    const misreadDb = run.preset === 'brazil-nut-245-v' ? 20 * Math.log10(244.599 / 244) : 0;
    loss.valuesDb.forEach((db, i) => within(db - misreadDb, run.loss.valuesDb[i], 0.001));
    within(loss.meanDb - misreadDb, run.loss.meanDb, 0.01);
    within(loss.rmseDb, run.loss.rmseDb, 0.01);
    within(loss.deviationDb, run.loss.deviationDb, 0.01);
  });

  test('the straight line and its statistics are those of table 4.4', () => {
    line.valuesDb.forEach((db, i) => within(db, run.line.valuesDb[i], 0.001));
    for (const key of ['rmseDb', 'deviationDb', 'meanDb']) within(line[key], run.line[key], 0.01);
  });
});
