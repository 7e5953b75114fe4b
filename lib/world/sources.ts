import { SHALLOW_M } from '../import/terrain/water';
import { usesCover } from '../plan/models';
import type { Plan } from '../plan/plan';
import { waterLevelM, type HeldCanopy, type TerrainMap } from '../plan/world';
import { metres, msg, render, type Message, type Values } from '../text/message';
import { percentText } from '../text/units';
import { originNotes, stepWarning } from '../analysis/terrain-origins';

/** What must be said of one raster, wherever a result that rests on it is shown. */
export interface DataSource {
  name: string;
  /** Its years, its error, and what was done to it. */
  notes: Message[];
  credit?: string;
}

const SHARE_NOTES: Record<HeldCanopy['reason'], (values: Values) => Message> = {
  bare: () => msg('These elevations are taken for bare ground, so no canopy is taken off them.'),
  'bare-stepped': () =>
    msg(
      'These elevations are taken for bare ground, so no canopy is taken off them, but they step up at the edges of the forest. If those banks are not real, give a share of the canopy to take off.',
    ),
  'no-step': () =>
    msg('These elevations show no step at the edges of the forest, so no canopy is taken off them.'),
  measured: (values) =>
    msg(
      'These elevations hold part of the canopy. They step up by {share} of its height at the edges of the forest, and that much is taken off.',
      values,
    ),
  usual: (values) =>
    msg(
      'Public elevations hold part of the canopy in this region, so {share} of its height is taken off them. That is the usual share, and not one measured here.',
      values,
    ),
  unmapped: () =>
    msg(
      'Public elevations hold part of the canopy in this region, which makes pits of clearings. None is taken off, because the plan has no canopy map.',
    ),
};

export const waterNote = (level: number): Message =>
  msg('Ground below {level} is taken for the bed of water, and raised to that level.', {
    level: metres(level),
  });

/** What was done to the terrain, and why. */
export function correctionNotes(plan: Pick<Plan, 'terrain' | 'groundFix'>): Message[] {
  const { terrain, groundFix } = plan;
  const notes: Message[] = [];
  if (groundFix?.canopyShare === 0 || (groundFix?.canopyShare && terrain?.canopy?.heights))
    notes.push(
      msg('As set in the plan, {share} of the canopy’s height is taken off these elevations.', {
        share: percentText(groundFix.canopyShare),
      }),
    );
  else if (terrain?.canopy && terrain.fetched)
    notes.push(SHARE_NOTES[terrain.canopy.reason]({ share: percentText(terrain.canopy.share) }));
  const level = waterLevelM(plan);
  if (level !== undefined && (groundFix?.waterLevelM !== undefined || terrain!.water!.deepestM > SHALLOW_M))
    notes.push(waterNote(level));
  return notes;
}

export function canopySource({ canopyMap, cover }: Plan): DataSource | undefined {
  if (!canopyMap?.fetched) return undefined;
  const { host, on, unknown } = canopyMap.fetched;
  const gaps = { share: percentText(unknown), height: metres(cover?.heightM ?? 0) };
  const notes = [
    msg(
      'Canopy heights are estimated from satellite pictures, mostly of 2018 to 2020. They are off by 3 m on average, too low for the tallest trees, and misplaced by about 9 m, so they count as cover and never as trunks.',
    ),
  ];
  if (unknown)
    notes.push(
      cover?.heightM
        ? msg('{share} of the area has no canopy data, and counts as forest {height} tall.', gaps)
        : msg('{share} of the area has no canopy data, and counts as open, though it may be forest.', gaps),
    );
  const hosts = host === 'data.source.coop' ? 'Taylor Geospatial and Source Cooperative' : host;
  return {
    name: canopyMap.name,
    notes,
    // As Meta's entry in the Registry of Open Data on AWS words it.
    credit: `Meta and World Resources Institute (WRI) - 2026. Version 2 High Resolution Canopy Height Maps (CHMv2). Source imagery for CHM © 2016 Vantor. Accessed ${on}. CC BY 4.0, resampled. Hosted by ${hosts}.`,
  };
}

/** Where fetched elevations come from, and what was wrong with them. */
export function tileNotes(terrain: TerrainMap): Message[] {
  const count = terrain.fetched?.spikes;
  const spikes = count && msg('Spikes and pits too steep to be real were levelled: {count}.', { count });
  return [...originNotes(terrain), ...(spikes ? [spikes] : [])];
}

export function terrainSourceOf(plan: Plan): DataSource | undefined {
  const { terrain } = plan;
  if (!terrain) return undefined;
  const { name, credit } = terrain;
  const notes = [tileNotes(terrain), stepWarning(terrain) ?? [], correctionNotes(plan)].flat();
  return notes.length || credit ? { name, notes, credit } : undefined;
}

/** The sources that the plan's results rest on. */
export const listSources = (plan: Plan): DataSource[] =>
  [usesCover(plan) && canopySource(plan), plan.ground === 'terrain' && terrainSourceOf(plan)].flatMap(
    (source) => source || [],
  );

/** The same as one text, in English, for a file that has room for no more. */
export const sourcesText = (plan: Plan): string | undefined =>
  listSources(plan)
    .map(({ notes, credit }) => [credit ?? [], notes.map((note) => render(note))].flat().join(' '))
    .join(' ') || undefined;
