import { shedsLeaves } from '../../forest/kinds';
import { formatNumber, msg, render, type Language, type Message } from '../../text/message';
import { heightUnit } from '../../text/units';
import { sameContent } from '../../threads/bulk';
import { usesCover } from '../models';
import { DEFAULT_COVER, type DesignKey, type Plan, type Scenario } from '../plan';
import { standKind } from '../presets/stands';
import { growthRateOf } from './conditions';
import { withDesign } from './design';

/** The plan itself, where it stands beside its scenarios. */
export const AS_PLANNED = msg('As planned');

export const scenarioTitle = (name?: string): Message =>
  name === undefined ? AS_PLANNED : { text: '{name}', values: { name } };

const PARTS: [Message, DesignKey[]][] = [
  [msg('stations'), ['transmitters', 'network']],
  [msg('radios'), ['radio', 'devices', 'receiver']],
  [msg('receivers'), ['receivers']],
  [msg('routes'), ['routes']],
  [msg('forest'), ['cover', 'stands', 'clearings', 'tracks', 'trees', 'layers', 'canopyHeightM']],
  [msg('model'), ['model', 'presets', 'calibration', 'ground']],
];

function growthNote(plan: Plan, years: number, language: Language): Message {
  const { name: unit, size } = heightUnit(language);
  const rates = [undefined, ...plan.stands].map((stand) => growthRateOf(plan, stand));
  const [low, high] = [Math.min(...rates), Math.max(...rates)].map((rate) =>
    formatNumber(Number((rate / size).toPrecision(2)), language),
  );
  return msg('Years of growth: {years}, at an assumed {rate} {unit} a year.', {
    years,
    unit,
    rate: low === high ? low : msg('{low} to {high}', { low, high }),
  });
}

/** What a scenario changes. */
export function scenarioNotes(stored: Plan, scenario: Scenario, language: Language): Message[] {
  const { leaves, wetFactor, years, felled, down, design } = scenario;
  const plan = withDesign(stored, scenario);
  const list = (items: string[]) => new Intl.ListFormat(language.tag).format(items);
  const own = PARTS.filter(([, keys]) => keys.some((key) => !sameContent(plan[key], stored[key])));
  const notes = [
    design &&
      own.length > 0 &&
      msg('Another design, which differs in: {parts}.', {
        parts: list(own.map(([part]) => render(part, language))),
      }),
    leaves !== undefined && (leaves ? msg('The trees are in leaf.') : msg('The leaves are off.')),
    wetFactor !== undefined &&
      msg('Wet foliage is assumed to cost {factor} times the loss per metre.', { factor: wetFactor }),
    years && growthNote(plan, years, language),
    felled?.length && msg('Felled: {names}.', { names: list(felled) }),
    down?.length && msg('Down: {names}.', { names: list(down) }),
  ].filter((note) => typeof note === 'object');
  return notes.length ? notes : [msg('It changes nothing.')];
}

/** Says so if a scenario asks for something that cannot count, since its result would then pass for a test that was never made. */
export function idleNote(stored: Plan, scenario: Scenario): Message | undefined {
  const plan = withDesign(stored, scenario);
  const { cover = DEFAULT_COVER, stands } = plan;
  const seasonal = scenario.leaves !== undefined;
  if (!seasonal && scenario.wetFactor === undefined) return undefined;
  if (!usesCover(plan))
    return msg(
      'This model counts neither leaves nor wetness, so they change nothing. The canopy model does.',
    );
  if (!seasonal) return undefined;
  if (![cover.kind, ...stands.flatMap((stand) => standKind(stand) ?? [])].some(shedsLeaves))
    return msg('This forest is evergreen, so the leaves change nothing.');
  return cover.dbPerM === undefined
    ? undefined
    : msg('The plan’s own loss per metre holds in every season. Clear it for the leaves to count.');
}

/** The same for all of a plan's scenarios, each with its name. */
export const listIdleNotes = (stored: Plan): Message[] =>
  (stored.scenarios ?? []).flatMap((scenario) => {
    const problem = idleNote(stored, scenario);
    return problem ? msg('Scenario "{name}": {problem}', { name: scenario.name, problem }) : [];
  });
