import { mounted, mountWarnings } from '../import/antenna/mount';
import { readAntenna } from '../import/antenna/read';
import { HEIGHT_UNITS } from '../import/reading';
import { openTerrain } from '../import/terrain/open';
import { fetchTerrain } from '../import/terrain/terrarium';
import { tileSource } from '../import/terrain/tile-source';
import { planExtent } from '../plan/extent';
import { parseProject } from '../plan/file/parse';
import { RANGES } from '../plan/limits';
import { GROUNDS, type Plan } from '../plan/plan';
import { applyRadioPreset, RADIO_PRESET_IDS } from '../plan/presets/radios';
import { MODEL_IDS } from '../propagation/models';
import { aboutFile, refuse, render, type Message } from '../text/message';
import { UsageError } from './command';
import { withSidecars } from './inputs';
import { note, withProgress } from './print';
import {
  described,
  flagReaders,
  parseReadOptions,
  TREES_FLAGS,
  type Flags,
  type FlagValues,
} from './read-flags';

const CHANGES = {
  radio: ['PRESET', `Fill in the radios: ${RADIO_PRESET_IDS.join(', ')}.`],
  model: ['ID', `The model: ${MODEL_IDS.join(', ')}.`],
  ground: ['ID', `The ground: ${GROUNDS.join(', ')}.`],
  dem: ['FILE', 'Take the terrain from a GeoTIFF of elevations.'],
  'dem-crs': ['EPSG:N', 'Its coordinate system.'],
  'dem-unit': [HEIGHT_UNITS.join('|'), 'The unit of its heights.'],
  'terrain-tiles': ['URL', 'Fetch the terrain from Terrarium tiles at an address with {z}, {x} and {y}.'],
  antenna: ['FILE', 'Give every transmitter this MSI/Planet, Radio Mobile or SPLAT! pattern.'],
  aim: ['DEGREES', "The antennas' bearing, clockwise from north."],
  tilt: ['DEGREES', "The antennas' tilt, positive down."],
} satisfies Flags;

const own = described(CHANGES);

/** Every flag that `openPlan` reads. */
export const PLAN_FLAGS = {
  config: { ...own.config, ...TREES_FLAGS.config },
  help: [...own.help, ...TREES_FLAGS.help],
};

export type PlanFlagValues = FlagValues & Partial<Record<keyof typeof CHANGES, string>>;

export type Extent = ReturnType<typeof planExtent>;

function warnAbout(source: string, warnings: Message[]): void {
  for (const warning of warnings) note(`${source}: Warning: ${render(warning)}`);
}

async function withPattern(plan: Plan, path: string): Promise<Plan> {
  const files = await withSidecars(path);
  const read = await aboutFile(path, () => readAntenna(files));
  if (files.length > 1) note(`${path}: Read together with ${files[1].name}.`);
  warnAbout(path, mountWarnings(read, plan));
  return { ...plan, transmitters: plan.transmitters.map((each) => ({ ...each, ...mounted(read, each) })) };
}

function aimed(plan: Plan, bearingDeg?: number, tiltDeg?: number): Plan {
  if (bearingDeg === undefined && tiltDeg === undefined) return plan;
  if (plan.transmitters.every(({ antenna }) => !antenna || antenna.type === 'omni'))
    throw new UsageError(
      '--aim and --tilt need a directional antenna, in the project or from --antenna FILE.',
    );
  const transmitters = plan.transmitters.map(({ antenna, ...rest }) =>
    antenna
      ? {
          ...rest,
          antenna: {
            ...antenna,
            bearingDeg: bearingDeg ?? antenna.bearingDeg,
            tiltDeg: tiltDeg ?? antenna.tiltDeg,
          },
        }
      : rest,
  );
  return { ...plan, transmitters };
}

async function terrainFromFile(
  within: Extent,
  path: string,
  values: PlanFlagValues,
): Promise<Plan['terrain']> {
  const heightUnit = flagReaders(values).oneOf('dem-unit', HEIGHT_UNITS);
  const { crs, origin, bearingDeg } = parseReadOptions(values);
  const [file] = await withSidecars(path);
  return aboutFile(path, async () => {
    const read = await withProgress('Reading', (onProgress) => openTerrain(file, onProgress));
    const options = { heightUnit, within, crs: values['dem-crs'] };
    let reading = await read(options);
    // These may be meant for another file, so they serve only where this one needs them.
    if (reading.question && !options.crs) reading = await read({ ...options, crs, origin, bearingDeg });
    const { elevation, question, warnings } = reading;
    if (!elevation)
      refuse('{question} Use {flags}.', {
        question: question?.message ?? '',
        flags: '--dem-crs EPSG:N, or --origin LAT,LON for a plot',
      });
    warnAbout(path, warnings);
    return { name: file.name.slice(0, 100), elevation };
  });
}

async function terrainFromTiles(plan: Plan, within: Extent, url: string): Promise<Plan['terrain']> {
  const { elevation, warnings } = await aboutFile('--terrain-tiles', () =>
    withProgress('Fetching', (onProgress) => fetchTerrain(url, within, plan.grid.cellM, { onProgress })),
  );
  warnAbout('--terrain-tiles', warnings);
  return { ...tileSource(url), elevation };
}

/** Checks the flags that change a plan, and gives the change. The preset comes first, so that the rest overrule it. */
export function planChanges(values: PlanFlagValues): (plan: Plan, within?: Extent) => Promise<Plan> {
  const { number, oneOf } = flagReaders(values);
  const [preset, model, ground] = [
    oneOf('radio', RADIO_PRESET_IDS),
    oneOf('model', MODEL_IDS),
    oneOf('ground', GROUNDS),
  ];
  const [aimDeg, tiltDeg] = [number('aim', RANGES.bearingDeg), number('tilt', RANGES.tiltDeg)];
  const { dem, 'terrain-tiles': tiles } = values;
  if (dem && tiles) throw new UsageError('Give either --dem or --terrain-tiles, not both.');
  for (const name of ['dem-crs', 'dem-unit'] as const)
    if (values[name] && !dem) throw new UsageError(`--${name} needs --dem FILE.`);
  return async (opened, within = planExtent(opened)) => {
    let plan = preset ? applyRadioPreset(opened, preset) : opened;
    if (model) plan = { ...plan, model: { ...plan.model, id: model } };
    if (values.antenna) plan = await withPattern(plan, values.antenna);
    plan = aimed(plan, aimDeg, tiltDeg);
    if (dem) plan = { ...plan, ground: 'terrain', terrain: await terrainFromFile(within, dem, values) };
    if (tiles) plan = { ...plan, ground: 'terrain', terrain: await terrainFromTiles(plan, within, tiles) };
    if (ground === 'terrain' && !plan.terrain)
      throw new UsageError('--ground terrain needs terrain: give --dem FILE or --terrain-tiles URL.');
    if (ground) plan = { ...plan, ground };
    return plan === opened ? plan : parseProject(plan);
  };
}
