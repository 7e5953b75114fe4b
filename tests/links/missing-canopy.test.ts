import { expect, it } from 'vitest';
import { missingCanopyNote } from '@/lib/analysis/map-makeup';
import { resolvePlan } from '@/lib/land/resolve';
import { adviseLink } from '@/lib/links/advice';
import { predictLinks } from '@/lib/links/links';
import { predictMesh } from '@/lib/links/mesh';
import { verdictText, wordVerdict } from '@/lib/links/verdict';
import { meshNotes, statusNote } from '@/lib/links/wording';
import { findSites } from '@/lib/siting/find-sites';
import { SITE_DEFAULTS } from '@/lib/siting/types';
import { ENGLISH, render } from '@/lib/text/message';
import { canopyPlan, rectangle, withCanopyMap } from '../support/landscapes';
import { at } from '../support/plans';

const fetched = { host: 'tiles.example', on: '2026-01-01', unknown: 0.5 };
/** Open land, with no data east of 0. */
const { canopyMap } = withCanopyMap((x) => (x < 0 ? 0 : NaN), 1500, 20);

const planOf = (fromM, toM, settings = {}) =>
  canopyPlan({
    canopyMap: { ...canopyMap, fetched },
    transmitters: [{ id: 'Base', position: at(fromM, 0), heightM: 2, powerDbm: 30 }],
    receiver: { heightM: 2, sensitivityDbm: -135 },
    receivers: [{ id: 'Camp', position: at(toM, 0) }],
    grid: { radiusM: 400, cellM: 40 },
    ...settings,
  });

function answer(plan) {
  const resolved = resolvePlan(plan);
  const [link] = predictLinks(resolved);
  return { link, text: verdictText(wordVerdict(plan, adviseLink(resolved, link), ENGLISH)) };
}

it.each([
  ['filled in as open land', planOf(100, 400)],
  ['filled in as forest', planOf(100, 400, { cover: { heightM: 10 } })],
  ['of the user’s own map', planOf(100, 400, { canopyMap })],
  ['beyond the fetched area', planOf(-2000, -1700, { cover: { heightM: 10 } })],
])('a link inside a gap %s passes, but is not promised', (_name, plan) => {
  const { link, text } = answer(plan);
  expect(link).toMatchObject({ status: 'passing', restsOn: { missing: 1 } });
  expect(render(statusNote(link))).toBe('passes on missing data');
  expect(text).toMatch(/^It may reach, but canopy data is missing.*100.% filled in for missing canopy data/);
  expect(text).not.toMatch(/should reach|No mast is needed/);
});

it('an antenna in the gap is enough, and a path beside it is promised as before', () => {
  expect(answer(planOf(-600, 40)).text).toMatch(/^It may reach.*9\d.% on the canopy map and \d.% filled in/);
  expect(answer(planOf(-600, -40)).text).toMatch(/^It should reach.*This path is 100.% on the canopy map\./);
});

it('a stand over the gap, or the user’s own cover for their own map, speaks for it', () => {
  const stands = [{ polygon: rectangle(0, -200, 600, 200), stemsPerHa: 300, heightM: 10 }];
  expect(answer(planOf(100, 400, { stands })).text).toMatch(/^It should reach.*100.% drawn/);
  expect(answer(planOf(100, 400, { canopyMap, cover: { heightM: 10 } })).text).toMatch(
    /^It should reach.*100.% guessed/,
  );
});

it('a plan whose canopy has not come is not promised either', () =>
  expect(answer(planOf(100, 400, { canopyMap: undefined, world: { canopy: {} } })).text).toMatch(
    /^It may reach, if the land is open/,
  ));

it('a relay passes on the doubt of its feed, and so do a network and a search', async () => {
  const node = (id, x, more) => ({ id, position: at(x, 0), heightM: 2, powerDbm: 30, ...more });
  const plan = planOf(0, -700, { transmitters: [node('Base', 300), node('Relay', -600, { fedBy: 'Base' })] });
  const { link, text } = answer(plan);
  expect(link).toMatchObject({ transmitter: 'Relay', restsOn: { missing: 0 } });
  expect(text).toMatch(/^It may reach, but canopy data is missing/);
  const mesh = await predictMesh(resolvePlan(plan));
  expect(
    meshNotes(mesh, ENGLISH)
      .map((note) => render(note))
      .join(' '),
  ).toMatch(/cross a gap in the canopy map/);
  const found = await findSites(resolvePlan(planOf(-600, 400)), {
    ...SITE_DEFAULTS,
    goal: { kind: 'cover' },
  });
  expect(found.leftOut).toContain('canopy');
});

it('a map says how much of it was filled in', () => {
  expect(render(missingCanopyNote(resolvePlan(planOf(0, 100))))).toMatch(
    /^50 % of the map has no canopy data/,
  );
  expect(missingCanopyNote(resolvePlan(planOf(-500, 100)))).toBeUndefined();
});
