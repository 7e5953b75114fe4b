// These files are never written again. If a test here fails, fix the code.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { readShareFragment } from '@/lib/export/share-link';
import type { Position } from '@/lib/geo/frame';
import { readProjectFile } from '@/lib/import/project-file';
import { resolvePlan } from '@/lib/land/resolve';
import { planSchema } from '@/lib/plan/file/schema';
import { predict, predictLinks } from '../support/engine';
import { CANOPY_PLAN, SHARED_CANOPY_PLAN } from './format-1-canopy-plan';
import {
  COMPLETE_PLAN,
  MEASURED_PLAN,
  NETWORK_PLAN,
  SCENARIOS_PLAN,
  SITING_PLAN,
  TERRAIN_PLAN,
  TWO_WAY_PLAN,
} from './format-1-later-plans';
import { PLAN, withTreesListed } from './format-1-plan';
import { WHOLE_PLAN } from './format-1-whole-plan';

const frozen = (name: string, folder = 'format-1') => readFileSync(`tests/fixtures/${folder}/${name}`);
const openLink = (link: Buffer) => readShareFragment(new URL(link.toString()).hash);

/** Position, strongest transmitter, trees crossed and dBm, as predicted when the files were written. */
const RECORDED: [Position, string, number, number][] = [
  [[-59.8996, -3.1], 'Base', 1, -55.941],
  [[-59.8988, -3.0994], 'Relay', 0, -39.515],
  [[-59.9006, -3.0992], 'Base', 3, -72.044],
  [[-59.9012, -3.1001], 'Base', 3, -68.304],
  [[-59.9, -3.1012], 'Relay', 1, -70.115],
  [[-59.8991, -3.1011], 'Yagi', 0, -50.712],
  [[-59.9009, -3.1009], 'Base', 3, -80.424],
  [[-59.8989, -3.1002], 'Relay', 0, -58.271],
  [[-59.9001, -3.0986], 'Base', 0, -45.476],
];

describe.each([
  ['project file', async () => readProjectFile(frozen('plan.understory.json'))],
  ['report', async () => readProjectFile(frozen('report.geojson'))],
  ['link', () => openLink(frozen('link.txt'))],
])('a %s of format version 1', (_name, open) => {
  it('opens whole', async () => expect(withTreesListed(await open())).toMatchObject(PLAN));

  it('predicts the recorded levels, and grows the same stands', async () => {
    const plan = await open();
    const positions = RECORDED.map(([position]) => position);
    expect(predict(plan, positions)).toMatchObject(
      RECORDED.map(([, transmitter, treesCrossed, dbm]) => ({
        transmitter,
        treesCrossed,
        receivedDbm: expect.closeTo(dbm, 2),
      })),
    );
    expect((await new CoverageEngine().compute(resolvePlan(plan), {})).trees).toBe(11_009);
  });
});

describe('with the keys that came with the canopy model', () => {
  const later = (name: string) => frozen(name, 'format-1-canopy');

  it.each(['plan.understory.json', 'report.geojson'])(
    '%s opens whole, and its link is the corrected one',
    (name) => {
      const plan = readProjectFile(later(name));
      expect(plan).toMatchObject(CANOPY_PLAN);
      const { features } = JSON.parse(later('report.geojson').toString());
      const { transmitter, receivedDbm } = features.find(
        ({ properties }) => properties.kind === 'link',
      ).properties;
      // The report holds the level from before the canopy model was corrected for real hills and narrow gaps.
      expect(receivedDbm).toBe(-89.62);
      expect(predictLinks(plan)).toMatchObject([{ transmitter, receivedDbm: expect.closeTo(-90.6, 1) }]);
    },
  );

  it('a link opens whole, and names where its forest and hills come from', async () =>
    expect(await openLink(later('link.txt'))).toMatchObject(SHARED_CANOPY_PLAN));
});

it.each([
  ['have the keys of all the plans below', 'format-1-whole', WHOLE_PLAN],
  ['name the origins of their terrain', 'format-1-terrain', TERRAIN_PLAN],
  ['have several surveys, a log of links and a local correction', 'format-1-measured', MEASURED_PLAN],
  ['have routes, candidates and the settings of a network', 'format-1-network', NETWORK_PLAN],
  ['have scenarios', 'format-1-scenarios', SCENARIOS_PLAN],
  ['say how masts are chosen', 'format-1-siting', SITING_PLAN],
  ['have a complete list of trees, and a survey among hills', 'format-1-complete', COMPLETE_PLAN],
  ['have devices, stations and receivers that talk back', 'format-1-two-way', TWO_WAY_PLAN],
])('a project file, a report and a link that %s open whole', async (_name, folder, plan) => {
  const files = ['plan.understory.json', 'report.geojson'].map((name) =>
    readProjectFile(frozen(name, folder)),
  );
  expect([...files, await openLink(frozen('link.txt', folder))]).toMatchObject(Array(3).fill(plan));
});

/** The paths, such as `cover.kind`, of the format's keys that no plan has. A record that is reused counts once. */
function listUnusedKeys(plans: unknown[]): string[] {
  const records = new Map();
  const gather = ({ _zod: { def } }, values: unknown[], path: string) => {
    if (def.innerType) return gather(def.innerType, values, path);
    if (def.element) return gather(def.element, values.flat(), path);
    if (!def.shape) return;
    if (!records.has(def)) records.set(def, { path, unused: new Set(Object.keys(def.shape)) });
    for (const [key, schema] of Object.entries(def.shape)) {
      const held = values.map((value) => value[key]).filter((value) => value !== undefined);
      if (!held.length) continue;
      records.get(def).unused.delete(key);
      gather(schema, held, `${path}${key}.`);
    }
  };
  gather(planSchema, plans, '');
  return [...records.values()].flatMap(({ path, unused }) => [...unused].map((key) => path + key));
}

const FIRST_PLANS = [PLAN, CANOPY_PLAN, SHARED_CANOPY_PLAN];

it('has a frozen file for every key of the format', () => {
  expect(listUnusedKeys(FIRST_PLANS)).toContain('calibration.radios');
  expect(listUnusedKeys([...FIRST_PLANS, WHOLE_PLAN])).toEqual([]);
});
