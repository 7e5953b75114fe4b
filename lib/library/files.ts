// The library's readers. Each takes a file's path, and gives the plan with what the file holds.
import { countTrees } from '../forest/tree-set';
import { openForest } from '../import/interpret/forest';
import { openLinks } from '../import/interpret/survey/links';
import { openSurvey } from '../import/interpret/survey/survey';
import { surveysIn } from '../import/interpret/survey/surveys-in';
import { openCanopyMap, openTerrain } from '../import/terrain/open';
import { sourceName } from '../node/sidecars';
import { withCanopyMap, withTerrain } from '../plan/edits/rasters';
import { withNewSurveys } from '../plan/edits/surveys';
import { parseProject } from '../plan/file/parse';
import { DEFAULT_COVER, requireTransmitter, type Plan } from '../plan/plan';
import { countEntries, knownRadios } from '../plan/survey';
import { excerpt, msg, refuse, type Message } from '../text/message';
import { findHeldCanopy } from '../world/held-canopy';
import { pathsExtent } from '../world/needs';
import { correctionNotes } from '../world/sources';
import { checkOptions } from './options';
import { readFile } from './read';
import type { Changed, FileOptions, LinkLogOptions, SurveyOptions, TreeOptions } from './types';
import { inEnglish, treesOffMapNote } from './warnings';

const changed = (plan: Plan, warnings: (Message | undefined)[]): Changed => ({
  plan: parseProject(plan),
  warnings: inEnglish(warnings),
});

/** A raster that is too large to keep whole is cropped around the plan. */
function rasterOptions(plan: Plan, options: FileOptions) {
  checkOptions('raster', options);
  requireTransmitter(plan);
  return { ...options, within: pathsExtent(plan) };
}

/** Takes the hills from a GeoTIFF, an .asc or .hgt file, or LiDAR, in place of any that the plan has. */
export async function addTerrain(plan: Plan, path: string, options: FileOptions = {}): Promise<Changed> {
  const { elevation, water, warnings } = await readFile(
    'raster',
    path,
    openTerrain,
    rasterOptions(plan, options),
    (read) => read.elevation,
  );
  const hilly = withTerrain(plan, { name: sourceName(path), elevation: elevation!, water });
  return changed(hilly, [...warnings, ...correctionNotes(hilly)]);
}

/** Takes the heights of the forest from a raster or from LiDAR, in place of any canopy map that the plan has. */
export async function addCanopy(plan: Plan, path: string, options: FileOptions = {}): Promise<Changed> {
  const { heights, warnings } = await readFile(
    'raster',
    path,
    openCanopyMap,
    rasterOptions(plan, options),
    (read) => read.heights,
  );
  let wooded = withCanopyMap(plan, { name: sourceName(path), heights: heights! });
  // Fetched terrain may include the forest, which must not count twice.
  if (wooded.terrain?.fetched)
    wooded = { ...wooded, terrain: { ...wooded.terrain, canopy: findHeldCanopy(wooded) } };
  const [before, after] = [plan.model.id, wooded.model.id];
  return changed(wooded, [
    ...warnings,
    plan.cover
      ? undefined
      : msg('The forest is taken to be {kind}. Give another as cover.kind.', { kind: DEFAULT_COVER.kind }),
    before === after
      ? undefined
      : msg('The model is now {after}, since {before} cannot count cover.', { before, after }),
  ]);
}

/** Adds the trees of an inventory, or the tree tops in a canopy raster or in LiDAR. */
export async function addTrees(plan: Plan, path: string, options: TreeOptions = {}): Promise<Changed> {
  checkOptions('trees', options);
  const { kind, trees, canopy, bbox, warnings } = await readFile(
    'trees',
    path,
    openForest,
    options,
    (read) => countTrees(read.trees) + read.polygons.length,
  );
  const { complete } = options;
  if (kind === 'polygons')
    refuse("{path}: It holds polygons, not trees. If each is the crown of a tree, give polygons: 'trees'.", {
      path,
    });
  if (complete && canopy)
    refuse('{path}: It gives only the tops of the tallest trees. Leave out the option complete.', { path });
  const layer = { name: sourceName(path), hidden: false, trees, canopy, complete };
  return changed({ ...plan, layers: [...plan.layers, layer] }, [...warnings, treesOffMapNote(plan, bbox)]);
}

/** Adds a walk: levels that were measured at some places or distances. */
export async function addSurvey(plan: Plan, path: string, options: SurveyOptions = {}): Promise<Changed> {
  checkOptions('survey', options);
  const { transmitter } = options;
  const ids = plan.transmitters.map(({ id }) => id);
  if (transmitter !== undefined && !ids.includes(transmitter))
    refuse('There is no transmitter "{id}". Choose one of: {names}.', {
      id: excerpt(transmitter),
      names: ids.map(excerpt).join(', '),
    });
  const radios = transmitter === undefined ? knownRadios(plan) : undefined;
  const reading = await readFile('survey', path, openSurvey, { ...options, radios }, countEntries);
  const walks = surveysIn(sourceName(path), reading).map((each) => ({
    ...each,
    transmitter: each.transmitter ?? transmitter,
  }));
  const unnamed = ids.length > 1 && walks.some((each) => each.transmitter === undefined);
  return changed(withNewSurveys(plan, walks), [
    ...reading.warnings,
    unnamed ? msg('It is taken to be of the first transmitter on show. Option: transmitter.') : undefined,
  ]);
}

/** Adds a network's log of who heard whom: rows of from, to, and rssi or snr. */
export async function addLinkLog(plan: Plan, path: string, options: LinkLogOptions = {}): Promise<Changed> {
  checkOptions('log', options);
  const { unit, links, warnings } = await readFile(
    'log',
    path,
    openLinks,
    { ...options, radios: knownRadios(plan) },
    (read) => read.links.length,
  );
  return changed(withNewSurveys(plan, [{ name: sourceName(path), unit, readings: [], links }]), warnings);
}
