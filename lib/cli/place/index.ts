import { terrainDoubts } from '../../analysis/terrain-origins';
import { planToWrite } from '../../calibration/recorded';
import { searchJson } from '../../export/json/sites';
import { distanceM } from '../../geo/frame';
import { designOf, withEdit } from '../../land/resolve';
import { leftOutNotes } from '../../links/wording';
import { checkWritable } from '../../node/files';
import { withoutEmpty } from '../../plan/devices';
import { lostSurveyNote, withTransmitters } from '../../plan/edits/transmitters';
import { parseProject } from '../../plan/file/parse';
import { serializeProject } from '../../plan/file/serialize';
import { RANGES } from '../../plan/limits';
import { shownTransmitters, type Plan } from '../../plan/plan';
import { withEditIn } from '../../plan/scenarios/edits';
import { findSites } from '../../siting/find-sites';
import { SITE_RANGES } from '../../siting/task';
import { GOALS, MENDING_SITES, SITE_DEFAULTS, type SiteRequest, type SiteSearch } from '../../siting/types';
import { render } from '../../text/message';
import { readArguments, UsageError, wholeNumber, type Command, type Flags } from '../command';
import { NETWORK_FLAGS, networkChanges } from '../flags/network';
import { PLAN_FLAGS, PLAN_TOPICS } from '../flags/plan';
import { flagReaders } from '../flags/read';
import { checkAllScenarios, openPlan } from '../open-plan';
import { byExtension, save } from '../outputs';
import { PLACE_FILES, staged, withPlaces } from './inputs';
import { printSearch } from './report';
import { note, printJson, withProgress } from '../print';

const OPTIONS = {
  goal: [
    GOALS.join('|'),
    'Cover the targets, make one network, or leave no single point of failure. Default: cover.',
  ],
  targets: ['FILE', "Points, lines and polygons to reach. Default: the project's."],
  sites: [
    'N',
    `Use the fewest sites that will do, up to N. Default: as many as --heard-by, or ${MENDING_SITES} to join or survive.`,
  ],
  'heard-by': ['N', `How many sites must reach each target. Default: ${SITE_DEFAULTS.heardBy}.`],
  'mast-height': [
    'M',
    "The height of the masts. Default: as the project has set, or the first transmitter's.",
  ],
  'lowest-mast': ['M', 'Find the lowest masts that work, up to this height.'],
  'relay-for': ['NAME', 'Find one relay for this receiver.'],
  'all-scenarios': ['', 'Count only what works under the conditions of every scenario.'],
  keep: ['', "Add to the project's transmitters. Otherwise, to cover, the sites replace them."],
  out: ['PROJECT', 'Write the project with the sites in it.'],
  json: ['', 'Print the result as JSON.'],
} as const satisfies Flags;

const MASTS = {
  'least-height': ['M', 'Advise no lower mast. Default: by the kind of device.'],
  'in-trees': ['', 'Let an antenna go up a tree, where that is higher than a mast.'],
  within: ['FILE', 'Polygons where masts may stand, or roads that they must stand near.'],
  'from-route': ['M', 'The furthest that a mast may stand from a route.'],
  candidates: ['FILE', 'Points to choose among, with the greatest height at each.'],
  'gps-error': [
    'M',
    `Judge a site by its worst result this many metres around. Default: the project's, or ${SITE_DEFAULTS.gpsErrorM}.`,
  ],
} as const satisfies Flags;

/** A target this near to a station is that station. */
const SAME_PLACE_M = 1;

const readFlags = (args: string[]) =>
  readArguments(args, { ...OPTIONS, ...MASTS, ...NETWORK_FLAGS, ...PLAN_FLAGS }, 1);

type Values = ReturnType<typeof readFlags>['values'];

/** What the flags ask for, apart from the goal. */
function requestOfFlags(values: Values, mends: boolean): Partial<SiteRequest> {
  const { number } = flagReaders(values);
  if (values['relay-for'] && (values.sites || values['heard-by']))
    throw new UsageError('--relay-for finds one relay, and takes neither --sites nor --heard-by.');
  if (mends && values['relay-for']) throw new UsageError(`--relay-for cannot go with --goal ${values.goal}.`);
  if (values['mast-height'] && values['lowest-mast'])
    throw new UsageError('Give either --mast-height or --lowest-mast, not both.');
  const heardBy = wholeNumber(
    values['heard-by'] ?? String(SITE_DEFAULTS.heardBy),
    '--heard-by',
    ...SITE_RANGES.heardBy,
  );
  const lowest = values['lowest-mast'] !== undefined;
  const mastHeightM = number(lowest ? 'lowest-mast' : 'mast-height', SITE_RANGES.mastHeightM);
  return withoutEmpty({
    heardBy,
    maxSites: wholeNumber(
      values.sites ?? String(mends ? MENDING_SITES : heardBy),
      '--sites',
      ...SITE_RANGES.maxSites,
    ),
    gpsErrorM: number('gps-error', SITE_RANGES.gpsErrorM),
    ...(mastHeightM !== undefined && { mastHeightM, lowest }),
    leastHeightM: number('least-height', SITE_RANGES.mastHeightM),
    fromRouteM: number('from-route', RANGES.fromRouteM),
    inTrees: values['in-trees'],
    allScenarios: values['all-scenarios'],
  });
}

/** Scripts rely on a project's receivers going before its areas, so that holds unless a goal, a file or a route says more. */
function coverGoal({ receivers, areas, routes }: Plan, values: Values): SiteRequest['goal'] {
  if (values.goal || values.targets || routes?.length || !receivers.length || !areas.length)
    return { kind: 'cover' };
  note('Only the receivers are to be reached. Give --goal cover to reach the area of interest too.');
  return { kind: 'cover', only: ['receivers'] };
}

function warnOfShortfall(
  { outOfReach, targets, leftOut, structure }: SiteSearch,
  { goal, keepTransmitters, maxSites }: SiteRequest,
  plan: Plan,
): void {
  const what =
    goal.kind === 'join' || goal.kind === 'survive' ? 'can still be cut off' : 'targets stay out of reach';
  if (outOfReach.length)
    note(`Warning: ${outOfReach.length} of ${targets} ${what}. Try more sites, higher masts or more power.`);
  if (outOfReach.length && structure && goal.kind === 'cover' && (maxSites > 1 || keepTransmitters))
    note(
      'Each site had to reach the other stations. If each has a connection of its own, give --linked-by none.',
    );
  const isStation = ({ position }: Plan['receivers'][number]) =>
    plan.transmitters.some((each) => distanceM(each.position, position) < SAME_PLACE_M);
  if (
    goal.kind === 'cover' &&
    keepTransmitters &&
    plan.receivers.length > 1 &&
    plan.receivers.every(isStation)
  )
    note(
      'Warning: Every target is a station, and hears itself. To mend a mesh, use --goal join or --goal survive.',
    );
  for (const each of [...leftOutNotes(leftOut), ...terrainDoubts(plan)]) note(`Warning: ${render(each)}`);
}

/** The project to write keeps its own targets and limits, and takes those of the files where it has none. Routes are added. */
function withOwnPlaces(plan: Plan, own: Plan, added: number): Plan {
  const filled = (['receivers', 'areas', 'mastAreas', 'candidates'] as const).map((key) => [
    key,
    own[key]?.length ? own[key] : plan[key],
  ]);
  const [all, { length }] = [plan.routes ?? [], own.routes ?? []];
  const first = all.length - added - length;
  const routes = all.map((route, i) => {
    const before = own.routes?.[i - first];
    return before ? { ...route, target: before.target, access: before.access } : route;
  });
  return { ...plan, ...Object.fromEntries(filled), ...(all.length > 0 && { routes }) };
}

export const placeCommand: Command = {
  usage: 'PROJECT [OPTIONS]',
  summary: 'Find sites that cover the targets, join a network, or let it survive a failure.',
  example: [
    'understory example network > valley.json',
    'understory place valley.json --goal survive --out mended.json',
  ],
  options: OPTIONS,
  topics: [
    { name: 'masts', about: 'Say what can be built.', flags: MASTS },
    {
      name: 'routes',
      about: 'Add lines to cover, and say how the stations are linked.',
      flags: NETWORK_FLAGS,
    },
    ...PLAN_TOPICS,
  ],
  async run(args) {
    const { values, operands } = readFlags(args);
    const { out, 'relay-for': receiver } = values;
    const kind = flagReaders(values).oneOf('goal', GOALS) ?? 'cover';
    const asked = requestOfFlags(values, kind !== 'cover');
    const changeNetwork = networkChanges(values);
    const write = out ? byExtension({ '.json': serializeProject }, out) : undefined;

    let own!: Plan;
    let stored!: Plan;
    let added = 0;
    const opened = await openPlan(
      operands[0],
      values,
      PLACE_FILES.some((name) => values[name]),
      {
        async prepare(read, whole) {
          stored = whole;
          const filled = await withPlaces((own = read), values);
          added = filled.added;
          return kind === 'cover' ? staged(filled.plan) : [parseProject(filled.plan)];
        },
      },
    );
    if (out) await checkWritable(out);
    checkAllScenarios(opened, values['all-scenarios']);
    const design = designOf(opened);
    const changed = changeNetwork(design, added);
    const lent = kind === 'cover' && !shownTransmitters(own).length;
    const standIn = lent && !values.nodes;
    // A stand-in lends its radio, but feeds and covers nothing.
    const plan =
      lent && (receiver || values.nodes)
        ? { ...changed, transmitters: [...own.transmitters, ...changed.transmitters.slice(1)] }
        : changed;
    const resolved = plan === design ? opened : withEdit(opened, plan);
    const request: SiteRequest = {
      ...SITE_DEFAULTS,
      ...plan.siting,
      ...asked,
      goal: receiver ? { kind: 'relay', receiver } : kind === 'cover' ? coverGoal(plan, values) : { kind },
      keepTransmitters: Boolean(values.keep) && !standIn,
    };
    const found = await withProgress('Searching', (onProgress) =>
      findSites(resolved, request, { onProgress }),
    );
    warnOfShortfall(found, request, plan);
    if (values.json) printJson(searchJson(found));
    else printSearch(found, request, plan);
    if (!out || !write) return;

    const hidden = standIn && values.keep ? own.transmitters : [];
    const placed = withTransmitters(withOwnPlaces(plan, own, added), [...hidden, ...found.transmitters]);
    const lost = lostSurveyNote(plan, placed);
    if (lost) note(`Warning: ${render(lost)}`);
    const whole = withEditIn(stored, values.scenario, placed, true);
    await save([out, write(parseProject(opened.scenario ? whole : planToWrite(whole, opened.calibration)))]);
  },
};
