import { expect, it } from 'vitest';
import { checkCalibration } from '@/lib/calibration/check';
import { compareMeasured } from '@/lib/calibration/compare';
import { mean } from '@/lib/calibration/fitting/least-squares';
import { resolvePlan } from '@/lib/land/resolve';
import { withRadioForgotten } from '@/lib/plan/edits/readings';
import { withoutTransmitter, withTransmitterChanged } from '@/lib/plan/edits/transmitters';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { createSurvey } from '@/lib/plan/survey';
import { render } from '@/lib/text/message';
import { calibrate, explainLink, predict } from '../support/engine';
import { at } from '../support/plans';
import { FLOOR_DBM, levelsOf, syntheticMesh } from './mesh';

function fit(plan) {
  const result = calibrate(plan, { rank: false });
  const { calibration, warnings } = result;
  return {
    ...result,
    plan: { ...plan, calibration },
    suspects: calibration.radios.filter(({ suspect }) => suspect).map(({ id }) => id),
    said: warnings.map((each) => render(each)).join('\n'),
  };
}
const relogged = (plan, change, more = {}) => ({
  ...plan,
  survey: createSurvey({ ...plan.survey, links: plan.survey.links.flatMap(change), ...more }),
});
const rmse = (errorsDb) => Math.sqrt(mean(errorsDb.map((db) => db * db)));
const gapDb = (levels, truth) => rmse([...truth].map(([key, db]) => levels.get(key) - db));

const MESH = syntheticMesh(3, { nodes: 12, sideM: 3000 });
const FIT = fit(MESH.plan);
const LEVELS = levelsOf(FIT.plan);

it(
  'predicts the pairs left out of 20 nodes within 4 dB, and names the bad radio in nine of ten',
  { tags: ['long'] },
  () => {
    const results = Array.from({ length: 10 }, (_, seed) => {
      const { plan, bad, leftOut } = syntheticMesh(seed + 1, { sideM: 4000 });
      const { plan: fitted, suspects, said } = fit(plan);
      const levels = levelsOf(fitted);
      const errorsDb = leftOut.map(({ key, levelDb }) => levels.get(key) - levelDb);
      // Nothing can be learned of a radio that is in no row, and the user is told so.
      if (plan.survey.links.some(({ from, to }) => from === bad || to === bad))
        expect(rmse(errorsDb)).toBeLessThan(4);
      else expect(said).toMatch(new RegExp(`not in the log, so nothing is learned of them: .*"${bad}"`));
      expect(checkCalibration(resolvePlan(fitted))).toBeUndefined();
      return { errorsDb, named: suspects.join() === bad };
    });
    expect(rmse(results.flatMap(({ errorsDb }) => errorsDb))).toBeLessThan(4);
    expect(results.filter(({ named }) => named).length).toBeGreaterThanOrEqual(9);
  },
  120_000,
);

it('finds the forest and the bad radio, and names none among sound ones', () => {
  expect(FIT.calibration.forestScale).toBeCloseTo(2, 0.2);
  expect(FIT.suspects).toEqual([MESH.bad]);
  expect(gapDb(LEVELS, MESH.truth)).toBeLessThan(2);
  expect(fit(syntheticMesh(3, { nodes: 12, sideM: 3000, badDb: 0 }).plan).suspects).toEqual([]);
  expect(parseProject(serializeProject(FIT.plan)).calibration).toEqual(FIT.calibration);
});

it('is not made hopeful by the links that a log lacks, as a plain fit is', () => {
  const { plan, truth } = syntheticMesh(5, { sideM: 6000, noiseDb: 6 });
  const [allowing, plain] = [undefined, 'none'].map((floorDb) => {
    const levels = levelsOf(fit(relogged(plan, (link) => link, { floorDb })).plan);
    return mean([...truth].filter(([, db]) => db < FLOOR_DBM + 5).map(([key, db]) => levels.get(key) - db));
  });
  expect(Math.abs(allowing)).toBeLessThan(2);
  expect(plain).toBeGreaterThan(4);
});

it('does not blame a radio that was only on for a while', () => {
  const sound = MESH.plan.transmitters.find(({ id }) => id !== MESH.bad).id;
  let kept = 0;
  const { suspects, calibration } = fit(
    relogged(MESH.plan, (link) => ([link.from, link.to].includes(sound) && kept++ % 5 ? [] : link)),
  );
  expect(suspects).toEqual([MESH.bad]);
  expect(Math.abs(calibration.radios.find(({ id }) => id === sound).lossDb)).toBeLessThan(2.5);
});

it('turns SNRs that level off into the same levels', () => {
  // LongFast stops at an SNR of −17.5 dB.
  const snr = fit(
    relogged(MESH.plan, (link) => ({ ...link, levelDb: Math.min(7, link.levelDb - FLOOR_DBM - 17.5) }), {
      unit: 'snr',
    }),
  );
  expect(snr.calibration.relative).toBeUndefined();
  expect(snr.said).toContain('taking -17.5 dB');
  expect(gapDb(levelsOf(snr.plan), MESH.truth)).toBeLessThan(2);
});

it('names one wild row, and is not moved by it', () => {
  const wild = MESH.plan.survey.links[4];
  const { plan, strays, said } = fit(
    relogged(MESH.plan, (link) => (link === wild ? { ...link, levelDb: -9, row: 6 } : link)),
  );
  expect(strays).toMatchObject([{ from: wild.from, to: wild.to, row: 6 }]);
  expect(said).toMatch(/row 6 .* reads -9,/);
  expect(gapDb(levelsOf(plan), LEVELS)).toBeLessThan(0.7);
  expect(compareMeasured(resolvePlan(plan))[0].strays).toEqual([4]);
  expect(checkCalibration(resolvePlan(plan))).toBeUndefined();
});

it.each([
  ['25 dB weaker than the rest', (db) => db - 25, (db) => db - 25],
  ['not heard', () => undefined, () => FLOOR_DBM],
])('never predicts a link as strong that was logged as %s, from either end', (_, change, expected) => {
  const { from, to, levelDb } = MESH.plan.survey.links.find((link) => link.levelDb > -100);
  const isPair = (link) => [from, to].includes(link.from) && [from, to].includes(link.to);
  const { plan } = fit(
    relogged(MESH.plan, (link) => (isPair(link) ? { ...link, levelDb: change(levelDb) } : link)),
  );
  const levels = levelsOf(plan);
  expect(levels.get(`${from} ${to}`)).toBeCloseTo(expected(levelDb), -0.3);
  expect(levels.get(`${to} ${from}`)).toBeCloseTo(levels.get(`${from} ${to}`), 1);
  const lowered = withTransmitterChanged(plan, from, { heightM: 1 });
  expect(levelsOf(lowered).get(`${from} ${to}`)).toBeLessThan(levels.get(`${from} ${to}`));
});

it('tells a radio that sends weakly, and counts its weaker way', () => {
  const weak = MESH.plan.survey.links.find(({ from, levelDb }) => from !== MESH.bad && levelDb > -100).from;
  const { plan, truth } = syntheticMesh(3, { nodes: 12, sideM: 1500, badDb: 0 });
  const result = fit(
    relogged(plan, (link) => (link.from === weak ? { ...link, levelDb: link.levelDb - 12 } : link)),
  );
  expect(result.said).toMatch(new RegExp(`"${weak}" is heard about 1\\d dB weaker than it hears`));
  const levels = levelsOf(result.plan);
  expect(
    mean([...truth].filter(([key]) => key.startsWith(`${weak} `)).map(([key, db]) => db - levels.get(key))),
  ).toBeGreaterThan(10.5);
});

it('keeps an offset with its radio through a rename and a move, and drops it with the radio or once it is mended', () => {
  const { bad } = MESH;
  const lossOf = (plan, id) => resolvePlan(plan).transmitters.find((each) => each.id === id)?.offsetDb;
  const changed = withTransmitterChanged(FIT.plan, bad, { id: 'Barn', position: at(10, 10) });
  expect(lossOf(changed, 'Barn')).toBeCloseTo(10, -0.6);
  expect(checkCalibration(resolvePlan(changed))).toBeUndefined();
  expect(calibrate(changed, { rank: false, refit: true }).calibration.radios[0]).toEqual({
    ...FIT.calibration.radios[0],
    id: 'Barn',
  });
  const { budget } = explainLink(FIT.plan, { kind: 'node', from: bad, id: bad === 'N1' ? 'N2' : 'N1' });
  expect(budget.find(({ label }) => label.text === 'Transmitter as measured').db).toBe(
    -lossOf(FIT.plan, bad),
  );

  const lucky = FIT.calibration.radios.at(-1);
  expect([
    lossOf(FIT.plan, lucky.id) < 0,
    lossOf(withTransmitterChanged(FIT.plan, lucky.id, { position: at(10, 10) }), lucky.id),
  ]).toEqual([true, undefined]);
  expect(withoutTransmitter(FIT.plan, bad).calibration.radios.map(({ id }) => id)).not.toContain(bad);
  const mended = withRadioForgotten(FIT.plan, FIT.calibration.radios[0]);
  expect([lossOf(mended, bad), checkCalibration(resolvePlan(mended))]).toEqual([undefined, undefined]);
});

it('widens the range by how much radios differ, and is scored again when the forest changes', () => {
  const [{ receivedDbm, receivedLowDbm }] = predict(FIT.plan, [at(0, 0)]);
  expect(receivedDbm - receivedLowDbm).toBeGreaterThan(1.2816 * FIT.calibration.spreadDb + 0.3);
  expect(
    checkCalibration(resolvePlan({ ...FIT.plan, cover: { ...FIT.plan.cover, leaves: false } })),
  ).toMatchObject({ scored: true });
});

it('says which names it does not know, and refuses a log with too few pairs', () => {
  const strange = (link) => ({ ...link, from: `x${link.from}` });
  expect(() => fit(relogged(MESH.plan, strange))).toThrow(/Too few.*"xN1".*Name the radios as the log does/);
  expect(() => fit(relogged(MESH.plan, (link, i) => (i < 3 ? link : [])))).toThrow(/Too few/);
});
