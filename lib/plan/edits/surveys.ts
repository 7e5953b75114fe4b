import { sameContent } from '../../threads/bulk';
import type { Plan, Transmitter } from '../plan';
import { createSurvey, holdingSurveys, joinSurveys, surveysOf, type Survey } from '../survey';

export const withNewSurveys = (plan: Plan, added: Omit<Survey, 'bulkId'>[]): Plan => ({
  ...plan,
  ...holdingSurveys(joinSurveys(surveysOf(plan), added)),
});

/** Given no change, it removes the survey. */
export const withSurveyChanged = (plan: Plan, survey: Survey, change: Partial<Survey> | undefined): Plan => ({
  ...plan,
  ...holdingSurveys(
    surveysOf(plan).flatMap((each) =>
      each !== survey ? each : change ? createSurvey({ ...each, ...change }) : [],
    ),
  ),
});

/**
 * Makes the surveys and the calibration follow the names of transmitters, or else of receivers. `rename` gives nothing
 * for one that is gone. Logs and the basis then keep the name, but its offset goes, so that no new radio inherits that.
 */
export function withMeasuredRenamed(
  plan: Plan,
  rename: (id: string) => string | undefined,
  ofReceivers = false,
): Plan {
  const shadowed = (id: string) => ofReceivers && plan.transmitters.some((each) => each.id === id);
  const kept = (id: string) => {
    const name = rename(id) ?? id;
    return name === id || shadowed(id) ? id : name;
  };
  const held = surveysOf(plan);
  const surveys = held.map((survey) => {
    const { links, transmitter: id } = survey;
    if (links?.some(({ from, to }) => kept(from) !== from || kept(to) !== to))
      return createSurvey({
        ...survey,
        links: links.map((link) => ({ ...link, from: kept(link.from), to: kept(link.to) })),
      });
    return ofReceivers || id === undefined || rename(id) === id
      ? survey
      : createSurvey({ ...survey, transmitter: rename(id) });
  });
  function follow<T extends { id: string; receiver?: boolean }>(
    radio: T,
    name: typeof rename,
  ): T | undefined {
    const id = Boolean(radio.receiver) === ofReceivers ? name(radio.id) : radio.id;
    return id === radio.id ? radio : id === undefined ? id : { ...radio, id };
  }
  const recorded = <T extends Transmitter>(radio: T) => follow(radio, kept)!;
  const { calibration } = plan;
  const basis = calibration?.basis;
  const followed = calibration && {
    ...calibration,
    radios: calibration.radios?.flatMap((radio) => follow(radio, rename) ?? []),
    basis: basis && {
      ...basis,
      transmitter: recorded(basis.transmitter),
      surveys: basis.surveys?.map((each) => ({
        ...each,
        transmitter: each.transmitter && recorded(each.transmitter),
      })),
      logged: basis.logged?.map(recorded),
    },
  };
  return {
    ...plan,
    ...(surveys.some((survey, i) => survey !== held[i]) && holdingSurveys(surveys)),
    ...(!sameContent(followed, calibration) && { calibration: followed }),
  };
}
