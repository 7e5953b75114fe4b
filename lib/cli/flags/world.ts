import type { Extent } from '../../geo/box';
import { withFetching } from '../../plan/edits/rasters';
import { hasCover } from '../../plan/forest';
import { RANGES } from '../../plan/limits';
import type { Plan } from '../../plan/plan';
import { WORLD_PARTS, type GroundFix, type WorldPart } from '../../plan/world';
import { refuse, render } from '../../text/message';
import { fetchWorld, type Addresses } from '../../world/fetch-world';
import { findHeldCanopy } from '../../world/held-canopy';
import { areaAround } from '../../world/needs';
import { PUBLIC_ADDRESSES } from '../../world/services';
import { canopySource, correctionNotes, tileNotes } from '../../world/sources';
import { stepWarning } from '../../analysis/terrain-origins';
import { TERRAIN_SOURCES } from '../../world/terrain/sources';
import { UsageError, type Flags, type ValuesOf } from '../command';
import { note, warnAbout, withProgress } from '../print';
import { flagReaders } from './read';

export const CANOPY_TILE_FLAGS = {
  'canopy-tiles': [
    'URL|public',
    'Fetch the heights of the forest from Meta/WRI tiles at an address with {quadkey}.',
  ],
} as const satisfies Flags;

export const TERRAIN_TILE_FLAGS = {
  'terrain-tiles': [
    'URL|public',
    `Fetch the terrain from tiles at an address with {z}, {x} and {y}, or from ${TERRAIN_SOURCES.map(({ id }) => id).join(' or ')} alone. Commas part several.`,
  ],
  'canopy-share': [
    '0..1',
    "The share of the canopy's height to take off the terrain, overruling what was found.",
  ],
  'water-level': ['M|none', 'Raise lower ground to this level, as the surface of water. Default: the sea.'],
} as const satisfies Flags;

type Values = ValuesOf<typeof CANOPY_TILE_FLAGS & typeof TERRAIN_TILE_FLAGS>;

const INSTEAD = {
  canopy: 'To assume forest everywhere, use --cover KIND in its place.',
  terrain: 'For level ground, use --ground flat in its place.',
};

function addressesIn(part: WorldPart, given: string): string[] {
  if (part === 'canopy') return [given === 'public' ? PUBLIC_ADDRESSES.canopy : given];
  // An address may hold a comma of its own.
  const next = new RegExp(
    `,\\s*(?=https?://|(?:${TERRAIN_SOURCES.map(({ id }) => id).join('|')}|public)(?:,|$))`,
  );
  return given.split(next).flatMap((word) => {
    const named = TERRAIN_SOURCES.filter(({ id }) => word === id || word === 'public');
    return named.length ? named.map(({ service }) => PUBLIC_ADDRESSES[service]) : word;
  });
}

/** Fetches what the tile flags ask for. A service that gives nothing ends the command. */
export async function withTiles(opened: Plan, extent: Extent, values: Values): Promise<Plan> {
  const addresses: Addresses = {};
  for (const part of WORLD_PARTS) {
    const given = values[`${part}-tiles`];
    if (given) addresses[part] = addressesIn(part, given);
  }
  const parts = WORLD_PARTS.filter((part) => addresses[part]);
  if (!parts.length) return opened;
  const fresh = {
    ...withFetching(opened, parts),
    ...(addresses.canopy && { canopyMap: undefined }),
    ...(addresses.terrain && { terrain: undefined }),
  };
  const needs = { area: areaAround(extent, opened.grid.cellM), parts };
  const { plan, troubles } = await withProgress('Fetching', (onProgress) =>
    fetchWorld(fresh, needs, addresses, { onProgress }),
  );
  for (const { part, messages, empty } of troubles) {
    const flag = `--${part}-tiles`;
    if (empty)
      refuse('{flag}: Nothing arrived. {cause} {instead}', {
        flag,
        cause: messages.map((message) => render(message)).join(' '),
        instead: INSTEAD[part],
      });
    warnAbout(flag, messages);
  }
  const source = addresses.canopy && canopySource(plan);
  if (source)
    for (const text of [...source.notes.map((each) => render(each)), source.credit])
      note(`--canopy-tiles: ${text}`);
  const terrain = addresses.terrain && plan.terrain;
  if (terrain)
    for (const text of [...tileNotes(terrain).map((each) => render(each)), terrain.credit ?? []].flat())
      note(`--terrain-tiles: ${text}`);
  return plan;
}

/** Checks the flags that overrule what was found in the terrain. */
export function groundFixOfFlags(values: Values): GroundFix {
  const { number } = flagReaders(values);
  const canopyShare = number('canopy-share', RANGES.share);
  const waterLevelM = values['water-level'] === 'none' ? 'none' : number('water-level', RANGES.waterLevelM);
  return {
    ...(canopyShare !== undefined && { canopyShare }),
    ...(waterLevelM !== undefined && { waterLevelM }),
  };
}

function adviceOn({ terrain }: Plan): string {
  if (terrain?.canopy?.reason === 'unmapped')
    return 'To take it off, add --canopy-tiles public or --canopy FILE.';
  return `To overrule that, use ${terrain?.fetched ? '--canopy-share or ' : ''}--water-level.`;
}

/** Finds how much canopy the terrain holds, if it is new, and says what is done to the terrain. */
export function withGroundFixed(plan: Plan, fix: GroundFix, changed: boolean): Plan {
  const fixing = Object.keys(fix).length > 0;
  if (fixing && !plan.terrain)
    throw new UsageError(
      '--canopy-share and --water-level need terrain: give --dem FILE or --terrain-tiles URL.',
    );
  let fixed = fixing ? { ...plan, groundFix: { ...plan.groundFix, ...fix } } : plan;
  if (
    fixed.terrain &&
    (changed || fix.canopyShare || (fixed.groundFix?.canopyShare && !fixed.terrain.canopy))
  )
    fixed = { ...fixed, terrain: { ...fixed.terrain, canopy: findHeldCanopy(fixed) } };
  const steps = fixed.ground === 'terrain' && fixed.terrain && stepWarning(fixed.terrain);
  if (steps) warnAbout('Terrain', [steps]);
  const notes = fixed.ground === 'terrain' ? correctionNotes(fixed) : [];
  for (const message of notes) note(`Terrain: ${render(message)}`);
  if (notes.length && !fixing) note(`Terrain: ${adviceOn(fixed)}`);
  for (const part of WORLD_PARTS)
    if (fixed.world?.[part] && !(part === 'canopy' ? hasCover(fixed) : fixed.terrain))
      note(
        `Warning: The plan asks for its ${part} to be fetched, but holds none yet. Use --${part}-tiles public.`,
      );
  return fixed;
}
