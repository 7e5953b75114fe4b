import { planToWrite } from '../calibration/recorded';
import { resolvePlan } from '../land/resolve';
import { leftOutNotes } from '../links/wording';
import { checkWritable } from '../node/files';
import { lostSurveyNote, withTransmitters } from '../plan/edits/transmitters';
import { parseProject } from '../plan/file/parse';
import { serializeProject } from '../plan/file/serialize';
import { shownTransmitters, type Plan } from '../plan/plan';
import { antennasWith } from '../plan/stations';
import { findSites } from '../siting/find-sites';
import { SITE_RANGES } from '../siting/task';
import { SITE_DEFAULTS, type SiteRequest, type SiteSearch } from '../siting/types';
import { render } from '../text/message';
import { readArguments, UsageError, wholeNumber, type Command } from './command';
import { PLAN_FLAGS } from './flags/plan';
import { described, flagReaders } from './flags/read';
import { openPlan } from './open-plan';
import { byExtension, save } from './outputs';
import { staged, withPlaces } from './place-inputs';
import { decibels, note, print, printJson, table, withProgress } from './print';

const OWN = described({
  targets: ['FILE', "Points or polygons to reach. Default: the project's receivers, or else its areas."],
  sites: ['N', 'Use the fewest sites that will do, up to N. Default: as many as --heard-by.'],
  'heard-by': ['N', `How many sites must reach each target. Default: ${SITE_DEFAULTS.heardBy}.`],
  'gps-error': [
    'M',
    `Judge a site by its worst result this many metres around. Default: the project's, or ${SITE_DEFAULTS.gpsErrorM}.`,
  ],
  'mast-height': [
    'M',
    "The height of the masts. Default: as the project has set, or the first transmitter's.",
  ],
  'lowest-mast': ['M', 'Find the lowest masts that work, up to this height.'],
  within: ['FILE', 'Polygons where masts may stand.'],
  'relay-for': ['NAME', 'Find one relay for this receiver.'],
  out: ['PROJECT', 'Write the project with the sites in it.'],
});

function report(
  { sites, targets, covered, worstMarginDb, outOfReach }: SiteSearch,
  { fadeMarginDb }: Plan,
): void {
  const degrees = (position: number[]) => [position[1].toFixed(6), position[0].toFixed(6)];
  print(
    `Covered: ${covered} of ${targets}   Worst margin: ${decibels(worstMarginDb)} dB   Needed: ${fadeMarginDb} dB`,
  );
  print(
    sites.length
      ? table([
          ['Site', 'Latitude', 'Longitude', 'Height (m)', 'Fed by'],
          ...sites.map(({ id, position, heightM, fedBy }) => [
            id,
            ...degrees(position),
            String(heightM),
            fedBy ?? '-',
          ]),
        ])
      : 'No new site is needed.',
  );
  if (outOfReach.length)
    print(
      `\n${table([
        ['Out of reach', 'Latitude', 'Longitude', 'Short by (dB)'],
        ...outOfReach.map(({ id, position, shortDb }) => [id, ...degrees(position), decibels(shortDb)]),
      ])}`,
    );
}

export const placeCommand: Command = {
  usage: 'PROJECT [--targets FILE] [--sites N] [--out PROJECT] [--json] [OPTIONS]',
  summary: 'Find transmitter sites that reach the targets.',
  options: [
    ...OWN.help,
    ['--keep', "Add to the project's transmitters. Otherwise the sites replace them."],
    ['--json', 'Print the result as JSON.'],
    ...PLAN_FLAGS.help,
  ],
  async run(args) {
    const { values, operands } = readArguments(
      args,
      { ...OWN.config, keep: { type: 'boolean' }, json: { type: 'boolean' }, ...PLAN_FLAGS.config },
      1,
    );
    const { out, 'relay-for': receiver } = values;
    if (receiver && (values.sites || values['heard-by']))
      throw new UsageError('--relay-for finds one relay, and takes neither --sites nor --heard-by.');
    const heardBy = wholeNumber(
      values['heard-by'] ?? String(SITE_DEFAULTS.heardBy),
      '--heard-by',
      ...SITE_RANGES.heardBy,
    );
    const maxSites = wholeNumber(values.sites ?? String(heardBy), '--sites', ...SITE_RANGES.maxSites);
    const gpsErrorM = flagReaders(values).number('gps-error', SITE_RANGES.gpsErrorM);
    if (values['mast-height'] && values['lowest-mast'])
      throw new UsageError('Give either --mast-height or --lowest-mast, not both.');
    const lowest = values['lowest-mast'] !== undefined;
    const mastHeightM = flagReaders(values).number(
      lowest ? 'lowest-mast' : 'mast-height',
      SITE_RANGES.mastHeightM,
    );
    const write = out ? byExtension({ '.json': serializeProject }, out) : undefined;

    let own!: Plan;
    const opened = await openPlan(operands[0], values, Boolean(values.targets || values.within), {
      prepare: async (read) => staged(await withPlaces((own = read), values)),
    });
    if (out) await checkWritable(out);
    const changed = opened.plan;
    const lent = !shownTransmitters(own).length;
    const standIn = lent && !values.nodes;
    // A stand-in lends its radio, but feeds and covers nothing.
    const plan =
      lent && (receiver || values.nodes)
        ? { ...changed, transmitters: [...own.transmitters, ...changed.transmitters.slice(1)] }
        : changed;
    const resolved = plan === changed ? opened : resolvePlan(plan);
    const request: SiteRequest = {
      ...SITE_DEFAULTS,
      ...plan.siting,
      ...(gpsErrorM !== undefined && { gpsErrorM }),
      ...(mastHeightM !== undefined && { mastHeightM, lowest }),
      goal: receiver ? { kind: 'relay', receiver } : { kind: plan.receivers.length ? 'receivers' : 'area' },
      maxSites,
      heardBy,
      keepTransmitters: Boolean(values.keep) && !standIn,
    };
    const found = await withProgress('Searching', (onProgress) =>
      findSites(resolved, request, { onProgress }),
    );
    const { sites, targets, covered, worstMarginDb, outOfReach } = found;
    if (outOfReach.length)
      note(
        `Warning: ${outOfReach.length} of ${targets} targets stay out of reach. Try more sites, higher masts or more power.`,
      );
    for (const each of leftOutNotes(found.leftOut)) note(`Warning: ${render(each)}`);
    const mounted = sites.flatMap((site) => antennasWith(found.transmitters, site));
    const antennas = mounted.length > sites.length ? mounted : undefined;
    if (values.json) printJson({ sites, antennas, targets, covered, worstMarginDb, outOfReach });
    else report(found, plan);
    if (!out || !write) return;

    const hidden = standIn && values.keep ? own.transmitters : [];
    const filled = (['receivers', 'areas', 'mastAreas'] as const).map((key) => [
      key,
      own[key].length ? own[key] : plan[key],
    ]);
    const placed = withTransmitters({ ...plan, ...Object.fromEntries(filled) }, [
      ...hidden,
      ...found.transmitters,
    ]);
    const lost = lostSurveyNote(plan, placed);
    if (lost) note(`Warning: ${render(lost)}`);
    await save([out, write(parseProject(planToWrite(placed, opened.calibration)))]);
  },
};
