// These files are never written again. If a test here fails, fix the code.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { readShareFragment } from '@/lib/export/share-link';
import type { Position } from '@/lib/geo/frame';
import { readProjectFile } from '@/lib/import/project-file';
import { predict } from '@/lib/propagation/point';
import { PLAN, withTreesListed } from './format-1-plan';

const frozen = (name: string) => readFileSync(`tests/fixtures/format-1/${name}`);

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
  ['link', () => readShareFragment(new URL(frozen('link.txt').toString()).hash)],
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
    expect((await new CoverageEngine().compute(plan, {})).trees).toBe(11_009);
  });
});
