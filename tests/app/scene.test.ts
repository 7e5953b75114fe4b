import { expect, test } from 'vitest';
import { listPassages } from '@/app/_map/scene/passage';
import { Stage } from '@/app/_map/scene/stage';
import { describeSpot } from '@/app/_workers/cover-in-view';
import { buildScene } from '@/app/_workers/scene';
import { resolvePlan } from '@/lib/land/resolve';
import { explainLink } from '@/lib/links/explain';
import { canopyPlan, withCanopyMap } from '../support/landscapes';
import { at, planWith, SITE, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';

const groundM = (x, y) => 300 + 0.1 * x - 0.05 * y;
const slope = resolvePlan(
  canopyPlan({ ...onTerrain(groundM, 600, 20), ...withCanopyMap((x) => (x > 100 ? 24 : 0), 600, 4) }),
);

test('the scene has the ground of the plan, ends with its terrain, and has crowns as tall as the canopy', () => {
  const scene = buildScene(slope, at(50, 0), 2000);
  const stage = new Stage(scene);
  expect(stage.sizeM[0]).toBeCloseTo(1200, -2);
  expect(stage.place(at(-200, 300), 15)[2]).toBeCloseTo(groundM(-200, 300) + 15, 1);
  expect(stage.place(at(900, 0))[2]).toBeNaN();
  const [originX, originY] = stage.place(SITE);
  expect(scene.crowns.length / 5).toBeGreaterThan(5000);
  for (let i = 0; i < scene.crowns.length; i += 5 * 97) {
    const [x, y, middleM, radiusM] = scene.crowns.subarray(i);
    const [eastM, northM] = [x - originX, y - originY];
    expect(eastM).toBeGreaterThan(90);
    if (eastM > 115 && Math.max(eastM, Math.abs(northM)) < 570)
      expect(middleM + radiusM - groundM(eastM, northM)).toBeCloseTo(24, 0);
  }
  expect(buildScene(slope, at(5000, 0), 500)).toBeUndefined();
});

test('a spot has its elevation and canopy, and neither where the plan does not know', () => {
  expect(describeSpot(slope, at(300, 100))).toMatchObject({
    groundM: expect.closeTo(325, 1),
    canopyM: expect.closeTo(24, 1),
  });
  expect(describeSpot(slope, at(0, 0)).canopyM).toBeUndefined();
  expect(describeSpot(slope, at(900, 0)).groundM).toBeUndefined();
});

test('a line is in the trees only at those that stand higher than it', () => {
  const plan = planWith({
    transmitters: [{ position: SITE, heightM: 10 }],
    receivers: [{ id: 'R', position: at(200, 0), heightM: 10 }],
    trees: treesAt([
      [50, 0, 40, 25],
      [150, 0, 40, 8],
    ]),
  });
  const { side, link } = explainLink(resolvePlan(plan), { kind: 'receiver', id: 'R' });
  expect(listPassages(side, link.distanceM).map(({ medium, to }) => [medium, Math.round(200 * to)])).toEqual([
    ['air', 47],
    ['trees', 53],
    ['air', 200],
  ]);
});
