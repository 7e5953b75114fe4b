import { FOREST_KINDS, forestKindAt } from '../../forest/kinds';
import type { Extent } from '../../geo/box';
import type { Position } from '../../geo/frame';
import { mounted, mountWarnings } from '../../import/antenna/mount';
import { readAntenna } from '../../import/antenna/read';
import { HEIGHT_UNITS } from '../../import/reading';
import { openCanopyMap, openTerrain } from '../../import/terrain/open';
import { withSidecars } from '../../node/sidecars';
import { withCover } from '../../plan/edits/cover';
import { coarserGrid, withFittedGrid, withGridFollowing } from '../../plan/edits/grid';
import { applyRadioPreset, withSensitivity } from '../../plan/edits/radios';
import { withCanopyMap, withFetching, withTerrain } from '../../plan/edits/rasters';
import { parseProject } from '../../plan/file/parse';
import { RANGES } from '../../plan/limits';
import { MODEL_IDS, type ModelId } from '../../plan/models';
import { DEFAULT_COVER, GROUNDS, type Cover, type Plan } from '../../plan/plan';
import { LORA_MODES, type LoraMode } from '../../plan/presets/lora-modes';
import { nearestRadioPreset, RADIO_PRESET_IDS, RADIO_PRESETS } from '../../plan/presets/radios';
import { STAND_PRESETS } from '../../plan/presets/stands';
import { aboutFile } from '../../text/message';
import { extentWith, pathsExtent } from '../../world/needs';
import { UsageError, type Flags, type Topic, type ValuesOf } from '../command';
import { note, warnAbout } from '../print';
import { readHeights } from '../raster-inputs';
import { NODE_FLAGS, nodeChanges } from './nodes';
import { FILE_FLAGS, FILE_TOPICS, flagReaders, TREES_FLAGS } from './read';
import { CANOPY_TILE_FLAGS, groundFixOfFlags, TERRAIN_TILE_FLAGS, withGroundFixed, withTiles } from './world';

const MODE_IDS = LORA_MODES.map(({ id }) => id);

const WHOLE = {
  scenario: ['NAME', 'Work on this scenario of the project, and not on the plan as it is.'],
  model: ['ID', `The model: ${MODEL_IDS.join(', ')}.`],
  grid: ['fit', 'Fit the radius and the cells to the receivers, or else to the reach of the radio.'],
} as const satisfies Flags;

const RADIOS = {
  radio: ['PRESET', `Fill in the radios: ${RADIO_PRESET_IDS.join(', ')}.`],
  'radio-mode': ['MODE', `The modem's setting, which gives the sensitivity: ${MODE_IDS.join(', ')}.`],
  antenna: ['FILE', 'Give every transmitter this MSI/Planet, Radio Mobile or SPLAT! pattern.'],
  aim: ['DEGREES', "The antennas' bearing, clockwise from north."],
  tilt: ['DEGREES', "The antennas' tilt, positive down."],
} as const satisfies Flags;

const FOREST = {
  cover: [
    'KIND',
    `The kind of forest: ${FOREST_KINDS.join(', ')}. Without a canopy map, it stands everywhere.`,
  ],
  'cover-height': [
    'M',
    "The height of the forest everywhere, or 0 for none. Default: the kind's usual height.",
  ],
  leaves: ['on|off', 'Whether trees that shed their leaves have them. Default: on.'],
  canopy: ['FILE', 'Take the heights of the forest from a raster of any pixel size, or from LiDAR.'],
  'canopy-crs': ['EPSG:N', 'Its coordinate system.'],
  'canopy-unit': [HEIGHT_UNITS.join('|'), 'The unit of its heights.'],
  ...CANOPY_TILE_FLAGS,
  ...TREES_FLAGS,
} as const satisfies Flags;

const TERRAIN = {
  ground: ['ID', `The ground: ${GROUNDS.join(', ')}.`],
  dem: ['FILE', 'Take the terrain from a GeoTIFF, .asc or .hgt file, or from LiDAR.'],
  'dem-crs': ['EPSG:N', 'Its coordinate system.'],
  'dem-unit': [HEIGHT_UNITS.join('|'), 'The unit of its heights.'],
  ...TERRAIN_TILE_FLAGS,
} as const satisfies Flags;

/** Every flag that `openPlan` reads. */
export const PLAN_FLAGS = { ...WHOLE, ...RADIOS, ...FOREST, ...TERRAIN, ...NODE_FLAGS, ...FILE_FLAGS };

export const PLAN_TOPICS: Topic[] = [
  { name: 'plan', about: 'Which plan to compute, and how.', flags: WHOLE },
  { name: 'radios', about: "Change the plan's radios and antennas.", flags: RADIOS },
  { name: 'forest', about: 'Say what grows.', flags: FOREST },
  { name: 'terrain', about: 'Bring in the hills.', flags: TERRAIN },
  { name: 'nodes', about: 'Add a list of radios, and say how to read it.', flags: NODE_FLAGS },
  ...FILE_TOPICS,
];

export type PlanFlagValues = ValuesOf<typeof PLAN_FLAGS>;

/** A radio at a frequency of its own may well be LoRa, so only one that is known not to be gets the warning. */
function withMode(plan: Plan, mode: LoraMode): Plan {
  const { name, sensitivityDbm } = mode;
  const preset = nearestRadioPreset(plan);
  const allowed = preset && RADIO_PRESETS[preset].modes?.list;
  if (allowed && !allowed.includes(mode))
    note(
      `Warning: ${preset} does not allow ${name}, so the result may be too hopeful. Its modes are: ${allowed.map(({ id }) => id).join(', ')}.`,
    );
  if (preset && !allowed)
    note(
      `Warning: ${name} is a setting of LoRa, but the radio is like ${preset}. Its sensitivity is now ${sensitivityDbm} dBm. If that is wrong, leave out --radio-mode or choose another --radio.`,
    );
  return withSensitivity(plan, sensitivityDbm);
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

/** A kind alone means that it is all forest, unless the plan says how tall its forest is. */
function covered(plan: Plan, { kind, heightM, leaves }: Partial<Cover>, mapped: boolean): Plan {
  const everywhere = kind && !mapped && plan.cover?.heightM === undefined;
  const change = {
    kind,
    leaves,
    heightM: heightM ?? (everywhere ? STAND_PRESETS[kind].settings.heightM : undefined),
  };
  const given = Object.entries(change).filter(([, value]) => value !== undefined);
  return given.length ? withCover(plan, Object.fromEntries(given)) : plan;
}

/** The model that the flags choose, if they do. A project is checked for it, since its limits depend on its model. */
export const modelOfFlags = (values: PlanFlagValues): ModelId | undefined =>
  flagReaders(values).oneOf('model', MODEL_IDS);

/** Checks the flags that change a plan, and gives the change. The preset comes first, so that the rest overrule it. */
export function planChanges(
  values: PlanFlagValues,
): (plan: Plan, within?: Extent, places?: Position[]) => Promise<Plan> {
  const { number, oneOf } = flagReaders(values);
  const [preset, model, ground] = [
    oneOf('radio', RADIO_PRESET_IDS),
    modelOfFlags(values),
    oneOf('ground', GROUNDS),
  ];
  const modeId = oneOf('radio-mode', MODE_IDS);
  const mode = LORA_MODES.find(({ id }) => id === modeId);
  const fit = oneOf('grid', ['fit']);
  const [aimDeg, tiltDeg] = [number('aim', RANGES.bearingDeg), number('tilt', RANGES.tiltDeg)];
  const leaves = oneOf('leaves', ['on', 'off']);
  const cover = {
    kind: oneOf('cover', FOREST_KINDS),
    heightM: number('cover-height', RANGES.canopyHeightM),
    leaves: leaves && leaves === 'on',
  };
  const fix = groundFixOfFlags(values);
  const withNodes = nodeChanges(values);
  const { dem, canopy, 'terrain-tiles': terrainTiles, 'canopy-tiles': canopyTiles } = values;
  if (dem && terrainTiles) throw new UsageError('Give either --dem or --terrain-tiles, not both.');
  if (canopy && canopyTiles) throw new UsageError('Give either --canopy or --canopy-tiles, not both.');
  for (const file of ['dem', 'canopy'] as const)
    for (const name of [`${file}-crs`, `${file}-unit`] as const)
      if (values[name] && !values[file]) throw new UsageError(`--${name} needs --${file} FILE.`);
  return async (opened, extent, places = []) => {
    let plan = preset ? applyRadioPreset(opened, preset) : opened;
    if (mode) plan = withMode(plan, mode);
    plan = await withNodes(plan);
    if (fit) {
      // The forest shortens the radio's reach, and must be read or fetched for the map as it will be.
      const wooded = covered(canopy || canopyTiles ? withFetching(plan, ['canopy']) : plan, cover, false);
      const modelled = { ...wooded, model: { ...wooded.model, id: model ?? wooded.model.id } };
      plan = { ...plan, grid: withFittedGrid(withGridFollowing(modelled)).grid };
    } else if (values.nodes) plan = { ...plan, grid: coarserGrid(plan) ?? plan.grid };
    const within = extentWith(pathsExtent(plan, extent), places);
    const before = plan.model.id;
    if (canopy) {
      const { name, heights } = await readHeights('canopy', openCanopyMap, within, values);
      plan = withCanopyMap(plan, { name, heights: heights! });
    }
    if (dem) {
      const { name, elevation, water } = await readHeights('dem', openTerrain, within, values);
      plan = withTerrain(plan, { name, elevation: elevation!, water });
    }
    // Without this, --leaves or --cover-height alone would settle the kind before the place could.
    if (canopyTiles && !plan.cover) plan = withCover(plan, { kind: forestKindAt(within.origin[1]) });
    plan = covered(plan, cover, Boolean(plan.canopyMap || canopyTiles));
    plan = await withTiles(plan, within, values);
    if ((canopy || canopyTiles) && !cover.kind && !opened.cover)
      note(
        `${canopy ?? '--canopy-tiles'}: The forest is taken to be ${(plan.cover ?? DEFAULT_COVER).kind}. Give another kind with --cover.`,
      );
    if (model) plan = { ...plan, model: { ...plan.model, id: model } };
    else if (plan.model.id !== before)
      note(`The model is now ${plan.model.id}, since ${before} cannot count cover.`);
    if (values.antenna) plan = await withPattern(plan, values.antenna);
    plan = aimed(plan, aimDeg, tiltDeg);
    if (ground === 'terrain' && !plan.terrain)
      throw new UsageError('--ground terrain needs terrain: give --dem FILE or --terrain-tiles URL.');
    if (ground) plan = { ...plan, ground };
    plan = withGroundFixed(plan, fix, Boolean(terrainTiles || (canopy && plan.terrain?.fetched)));
    return plan === opened ? plan : parseProject(plan);
  };
}
