import type { Plan } from '../plan';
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

/** The same list, if no item changes. */
function mapped<T>(items: T[], change: (item: T) => T | undefined): T[] {
  const changed = items.flatMap((item) => change(item) ?? []);
  return changed.length === items.length && changed.every((item, i) => item === items[i]) ? items : changed;
}

/**
 * Makes the surveys and the calibration follow the names of transmitters, or else of receivers. `rename` gives nothing
 * for one that is gone. A log then keeps the name, but its offset goes, so that no new radio inherits that.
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
  const surveys = mapped(held, (survey) => {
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
  function follow<T extends { id: string; receiver?: boolean }>(items: T[] | undefined, name: typeof rename) {
    return (
      items &&
      mapped(items, (item) => {
        const id = Boolean(item.receiver) === ofReceivers ? name(item.id) : item.id;
        return id === item.id ? item : id === undefined ? id : { ...item, id };
      })
    );
  }
  const { calibration } = plan;
  const basis = calibration?.basis;
  const [radios, logged] = [follow(calibration?.radios, rename), follow(basis?.logged, kept)];
  const changed = calibration && (radios !== calibration.radios || logged !== basis?.logged);
  return {
    ...plan,
    ...(surveys !== held && holdingSurveys(surveys)),
    ...(changed && { calibration: { ...calibration, radios, basis: basis && { ...basis, logged } } }),
  };
}
