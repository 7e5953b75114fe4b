import { Frame } from '../../geo/frame';
import { resolvePlan } from '../../land/resolve';
import type { Plan } from '../../plan/plan';
import { CAMPAIGNS } from '../../plan/presets/campaigns';
import { exampleProject } from '../../plan/presets/examples';
import { createSurvey } from '../../plan/survey';
import { SOARES_PRESETS } from '../../radio/soares';
import { freeSpaceDb } from '../../radio/wave';
import { msg, render, type Message } from '../../text/message';
import { fitLine, mean } from '../fitting/least-squares';
import { thesisFit } from '../thesis-fit';
import type { PublishedRow, PublishedRun } from './published';

export const rootMeanSquareError = (these: number[], those: number[]): number =>
  Math.sqrt(mean(these.map((value, i) => (value - those[i]) ** 2)));

/** The thesis's statistics: the deviation and mean are the row's own, and the deviation divides by n − 1. */
function summariseRow(valuesDb: number[], measuredDb: number[]): PublishedRow {
  const meanDb = mean(valuesDb);
  const deviationDb = Math.hypot(...valuesDb.map((db) => db - meanDb)) / Math.sqrt(valuesDb.length - 1);
  return { valuesDb, rmseDb: rootMeanSquareError(valuesDb, measuredDb), deviationDb, meanDb };
}

/** The least-squares line at each distance. Those of table 4.4 come out only if the first reading counts twice. */
function straightLine({ distancesM, receivedDbm, line }: PublishedRun): number[] {
  const [xs, ys] = [distancesM, receivedDbm].map((values) => (line ? [values[0], ...values] : values));
  return distancesM.map(fitLine(xs, ys).at);
}

const isRubber = ({ preset }: PublishedRun) => preset === 'rubber-300';
const campaignOf = (run: PublishedRun) => (isRubber(run) ? CAMPAIGNS.rubber : CAMPAIGNS.brazilNut);
const readingsOf = ({ distancesM, receivedDbm }: PublishedRun) =>
  distancesM.map((distanceM, i) => ({ distanceM, levelDb: receivedDbm[i] }));

export function runName(run: PublishedRun): Message {
  const { frequencyMHz, polarization } = SOARES_PRESETS[run.preset];
  if (isRubber(run)) return msg('Rubber-like tree, {frequencyMHz} MHz', { frequencyMHz });
  return polarization === 'vertical'
    ? msg('Brazil nut, {frequencyMHz} MHz vertical', { frequencyMHz })
    : msg('Brazil nut, {frequencyMHz} MHz horizontal', { frequencyMHz });
}

/** A run's rig, tree and readings, under the bounded model that is meant for planning. */
export function runPlan(run: PublishedRun, name = render(runName(run))): Plan {
  const example = exampleProject(isRubber(run) ? 'rubber' : 'brazil-nut');
  const { frequencyMHz, polarization } = SOARES_PRESETS[run.preset];
  return {
    ...example,
    name,
    radio: { frequencyMHz, polarization },
    model: { ...example.model, preset: run.preset },
    survey: createSurvey({ name, unit: 'dBm', treeAtM: campaignOf(run).treeAtM, readings: readingsOf(run) }),
  };
}

/** Everything that the thesis draws or tabulates for a run, from the engine. */
export function reproduce(run: PublishedRun) {
  const { distancesM, receivedDbm } = run;
  const plan = runPlan(run);
  const { site, powerDbm, station } = campaignOf(run);
  const frame = new Frame(site);
  const { land, transmitters, receiver } = resolvePlan(plan);
  const lossesAt = (metres: number[], asPrinted: boolean) =>
    metres.map((eastM) => {
      const to = { position: frame.toPosition(eastM, 0), heightM: receiver.heightM };
      return land.with({ model: { ...plan.model, asPrinted } }).loss(transmitters[0], to).lossDb;
    });
  // Eq. 3.5.
  const measuredLossDb = receivedDbm.map(
    (dbm) => powerDbm + 2 * (station.gainDbi - station.cableLossDb) - dbm,
  );
  const [fromM, toM] = [distancesM[0], distancesM[distancesM.length - 1]];
  const curveM = Array.from({ length: 41 }, (_, i) => fromM + ((toM - fromM) * i) / 40);
  return {
    run,
    fit: thesisFit(readingsOf(run)),
    line: summariseRow(straightLine(run), receivedDbm),
    measuredLossDb,
    loss: summariseRow(lossesAt(distancesM, true), measuredLossDb),
    boundedRmseDb: rootMeanSquareError(lossesAt(distancesM, false), measuredLossDb),
    curve: {
      distancesM: curveM,
      modelDb: lossesAt(curveM, true),
      freeSpaceDb: curveM.map((metres) => freeSpaceDb(metres, plan.radio.frequencyMHz)),
    },
  };
}

export type Reproduction = ReturnType<typeof reproduce>;
