// From all that was measured to what can be fitted: paths that can be predicted, no strays, and a floor for each survey.
import { comparableModels } from '../land/forest-facts';
import type { Land } from '../land/land';
import { groupBy } from '../lists/group';
import { msg, InputError, type Message } from '../text/message';
import { assumptions, expectAll } from './expected';
import { createDesign, type Design } from './fitting/design';
import { findFloor, logFloorFinder, type Floor } from './fitting/floor';
import { findStrays, robustErrors } from './fitting/strays';
import { aboutSurvey, type Measurements, type Source } from './measured/gather';
import type { LoggedRadio } from './measured/logged-radios';
import { countPlaces, isHeard, MIN_SPOTS, requireSpread, type Spot } from './measured/spots';

const LOG_FLOOR = msg('A log lacks the links that were too weak to be heard, and the fit allows for that.');

/** Sets the floor of each link of a log. */
export function floorLog({ survey, statedFloorDb }: Source, spots: Spot[], believed: Spot[]): void {
  if (survey.floorDb === 'none') return;
  const floorOf = logFloorFinder(believed);
  for (const spot of spots) spot.floorDb = statedFloorDb?.(spot.to as LoggedRadio) ?? floorOf(spot.to);
}

/** Sets the floor of each spot of one survey, and gives it. */
function setFloor(
  source: Source,
  { spots, expected }: Design,
  members: number[],
  strays: Set<number>,
): Floor | undefined {
  const believed = members.filter((i) => !strays.has(i));
  const [all, own] = [members, believed].map((some) => some.map((i) => spots[i]));
  const { survey, ends } = source;
  if (!ends) {
    floorLog(source, all, own);
    const levelDb = all.reduce((least, { floorDb }) => Math.min(least, floorDb), Infinity);
    return levelDb > -Infinity ? { levelDb, note: LOG_FLOOR } : undefined;
  }
  const { sensitivityDbm } = ends.receiver;
  const heard = own.filter(isHeard);
  let floor: Floor | undefined;
  if (countPlaces(heard) >= MIN_SPOTS)
    floor = findFloor(
      createDesign(
        own.map((spot) => ({ ...spot, offsets: [] })),
        believed.map((i) => expected[i]),
      ),
      survey,
      sensitivityDbm,
    );
  else if (survey.floorDb !== 'none') {
    // It is too short to show a floor of its own.
    const levelDb = survey.floorDb ?? Math.min(sensitivityDbm, ...heard.map(({ measuredDb }) => measuredDb));
    floor = { levelDb };
  }
  for (const spot of all) spot.floorDb = floor?.levelDb ?? -Infinity;
  return floor;
}

/** A design for the land's model and then, if they are to be ranked, for each other. */
export function prepareDesigns(
  land: Land,
  { sources, spots: all, owners }: Measurements,
  { rank, warnings, onProgress }: { rank: boolean; warnings: Message[]; onProgress(share: number): void },
) {
  const models = rank ? comparableModels(land) : [land.conditions.model.id];
  const traced = models.map((id, m) =>
    expectAll(land.comparedBy(id), all, {
      treeAtM: ({ survey }) => sources[survey].survey.treeAtM,
      onProgress: (share) => onProgress((m + share) / models.length),
    }),
  );
  const known = (_: unknown, i: number) => traced.every((levels) => Number.isFinite(levels[i].levelDb));
  const spots = all.filter(known);
  const count = all.filter((spot, i) => spot.entry && !known(spot, i)).length;
  if (count) {
    const lacking = msg(
      'Points left out because their paths lack elevation: {count}. Add terrain that covers them, or choose flat ground.',
      { count },
    );
    requireSpread(spots.filter(isHeard), lacking);
    warnings.push(lacking);
  }
  const expected = traced.map((levels) => levels.filter(known));
  const whole = createDesign(spots, expected[0], owners);
  const errorsDb = robustErrors(whole);
  const found = findStrays(spots, errorsDb);
  const strays =
    countPlaces(spots.filter((spot, i) => isHeard(spot) && !found.has(i))) < MIN_SPOTS
      ? new Set<number>()
      : found;

  const bySurvey = groupBy(spots.keys(), (i) => spots[i].survey);
  const floors = sources.map((source, survey) => {
    const about = (note: Message) => aboutSurvey(sources, source.survey, note);
    const members = bySurvey.get(survey) ?? [];
    warnings.push(
      ...assumptions(
        land,
        source.survey,
        members.map((i) => spots[i]),
      ).map(about),
    );
    try {
      return members.some((i) => isHeard(spots[i]) && !strays.has(i))
        ? setFloor(source, whole, members, strays)
        : undefined;
    } catch (error) {
      throw error instanceof InputError ? new InputError(about(error.detail)) : error;
    }
  });
  // Silence means nothing without a floor.
  const used = [...spots.keys()].filter(
    (i) => !strays.has(i) && (isHeard(spots[i]) || spots[i].floorDb > -Infinity),
  );
  const designs = models.map((model, m) => ({
    model,
    design: createDesign(spots, expected[m], owners, used),
  }));
  return { designs, floors, strays: new Map([...strays].map((i) => [i, errorsDb[i]])) };
}
