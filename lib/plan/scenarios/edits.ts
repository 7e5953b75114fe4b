// Edits of a plan that has scenarios.
import { sameContent } from '../../threads/bulk';
import { withoutEmpty } from '../devices';
import type { DesignKey, Plan, Scenario } from '../plan';
import { stationName } from '../stations';
import { standName } from './conditions';
import { isDesignKey, scenarioNamed, toDesign, withDesign } from './design';

const RADIOS: DesignKey[] = ['radio', 'devices', 'transmitters', 'receiver', 'network', 'thresholdsDbm'];
const MODEL: DesignKey[] = ['model', 'presets', 'calibration'];
const GRID: DesignKey[] = ['grid', 'fitted'];

/** Parts that make sense only together go to a design together. Receivers and routes name devices. */
const takenWith = (key: DesignKey): DesignKey[] =>
  [RADIOS, MODEL, GRID].find((group) => group.includes(key)) ??
  (key === 'receivers' || key === 'routes' ? [key, ...RADIOS] : [key]);

/** An edit of these tells what the land is like. It is no matter of design, whatever else it changes. */
const FINDINGS = ['terrain', 'canopyMap', 'world', 'calibration'];

function stationHeir(name: string, { transmitters: before }: Plan, { transmitters: after }: Plan): string[] {
  if (after.some((each) => stationName(each) === name)) return [name];
  const at = before.findIndex((each) => stationName(each) === name);
  const heir =
    after.find(({ id }) => id === before[at]?.id) ??
    (after.length === before.length && sameContent(after[at]?.position, before[at]?.position) && after[at]);
  return heir ? [stationName(heir)] : [];
}

const standHeirs = (name: string, { stands: before }: Plan, { stands: after }: Plan): string[] =>
  before.flatMap((stand, i) => {
    if (standName(stand, i) !== name) return [];
    const same = after.findIndex(({ polygon }) => sameContent(polygon, stand.polygon));
    const at = same < 0 && after.length === before.length ? i : same;
    return at < 0 ? [] : standName(after[at], at);
  });

/** Each scenario goes on naming the same stations and stands, as they are renamed or removed. */
function withNamesFollowed(stored: Plan, earlier: Plan): Plan {
  const scenarios = stored.scenarios?.map((scenario, i) => {
    if (!scenario.down && !scenario.felled) return scenario;
    const [before, after] = [withDesign(earlier, earlier.scenarios![i]), withDesign(stored, scenario)];
    function follow(names: string[] | undefined, heirsOf: typeof standHeirs) {
      const heirs = [...new Set(names?.flatMap((name) => heirsOf(name, before, after)))];
      return heirs.length ? heirs : undefined;
    }
    const followed = withoutEmpty({
      ...scenario,
      down: follow(scenario.down, stationHeir),
      felled: follow(scenario.felled, standHeirs),
    });
    return sameContent(followed, scenario) ? scenario : followed;
  });
  return scenarios?.some((each, i) => each !== stored.scenarios![i]) ? { ...stored, scenarios } : stored;
}

/**
 * Stores an edit of `withDesign(stored, scenario)`. If a design `claims` the edit, as it usually does, it takes for
 * itself whatever was changed. Otherwise each part goes back to where it came from.
 */
export function withEditIn(stored: Plan, name: string | undefined, edited: Plan, claims?: boolean): Plan {
  if (!stored.scenarios) return edited;
  const scenario = scenarioNamed(stored, name);
  const { scenarios } = stored;
  if (!scenario?.design) return withNamesFollowed({ ...edited, scenarios }, stored);
  const before = withDesign(stored, scenario);
  const changed = (Object.keys({ ...before, ...edited }) as (keyof Plan)[]).filter(
    (key) => !sameContent(before[key], edited[key]),
  );
  // A calibration also changes when a radio that it names is renamed or removed.
  const ofRadios = changed.includes('transmitters') || changed.includes('receivers');
  const takes =
    claims ?? !changed.some((key) => FINDINGS.includes(key) && !(ofRadios && key === 'calibration'));
  const claimed = changed.filter(isDesignKey).flatMap((key) => {
    const group = takenWith(key);
    return takes || group.some((each) => each in scenario.design!) ? group : [];
  });
  const design = { ...scenario.design, ...toDesign(edited, claimed) };
  // Surveys name the radios of the plan's own design.
  const shared = changed.filter(
    (key) =>
      !(key in design) && !((key === 'survey' || key === 'moreSurveys') && claimed.includes('transmitters')),
  );
  return withNamesFollowed(
    {
      ...stored,
      ...Object.fromEntries(shared.map((key) => [key, edited[key]])),
      scenarios: claimed.length
        ? scenarios.with(scenarios.indexOf(scenario), { ...scenario, design })
        : scenarios,
    },
    stored,
  );
}

/** Replaces a scenario or, given none, removes it. */
export function withScenarioChanged(stored: Plan, name: string, changed: Scenario | undefined): Plan {
  const scenarios = stored.scenarios?.flatMap((each) =>
    each.name === name ? (changed ? withoutEmpty(changed) : []) : each,
  );
  return { ...stored, scenarios: scenarios?.length ? scenarios : undefined };
}

/** A scenario's design becomes the plan's own. The one that it replaces stays in that scenario, under another name. */
export function withDesignAdopted(stored: Plan, scenario: Scenario, earlierName: string): Plan {
  const design = toDesign(stored, Object.keys(scenario.design ?? {}));
  const { scenarios } = withScenarioChanged(stored, scenario.name, { name: earlierName, design });
  return withNamesFollowed({ ...withDesign(stored, scenario), scenarios }, stored);
}
