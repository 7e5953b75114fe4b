import { expect, test } from 'vitest';
import { coverInView } from '@/app/_workers/cover-in-view';
import { resolvePlan } from '@/lib/land/resolve';
import { withCover } from '@/lib/plan/edits/cover';
import { canopyPlan, rectangle } from '../support/landscapes';
import { at, planWith } from '../support/plans';
import { openPlan } from './browser';

test('choosing cover moves the plan to the canopy model in one undo step, and new plans have that model', async () => {
  const app = await openPlan(planWith());
  const opened = app.currentPlan();
  app.edit(withCover(opened, { kind: 'conifer', heightM: 24 }));
  await app.settled();
  expect(app.currentPlan().model.id).toBe('canopy');
  expect(app.useResults.getState().failure).toBeUndefined();
  app.undo();
  expect(app.currentPlan()).toBe(opened);
  expect(app.blankPlan('')).toMatchObject({ model: { id: 'canopy' }, ground: 'flat' });
});

test('cover is drawn where it stands, with or without a transmitter, and only for a model that counts it', () => {
  const plan = canopyPlan({ cover: { heightM: 20 }, clearings: [{ polygon: rectangle(0, 0, 600, 600) }] });
  const box = [...at(-500, -500), ...at(500, 500)];
  for (const shown of [plan, { ...plan, transmitters: [] }]) {
    const { pixels, width, height } = coverInView(resolvePlan(shown), box).cover;
    const wooded = (east, north) =>
      pixels[4 * (Math.floor(north * height) * width + Math.floor(east * width)) + 3] > 0;
    expect([wooded(0.25, 0.25), wooded(0.75, 0.25), wooded(0.25, 0.75), wooded(0.75, 0.75)]).toEqual([
      true,
      true,
      true,
      false,
    ]);
  }
  expect(coverInView(resolvePlan({ ...plan, model: { id: 'fresnel' } }), box)).toBeUndefined();
});
