import { expect, test } from 'vitest';
import { distanceM } from '@/lib/geo/frame';
import { jsonIn, runIn } from './support';

test('site-search-misses: the site covers no fewer than the transmitter that it replaces', async () => {
  const points = await jsonIn('site-search-misses', 'predict plan.json --points receivers.csv');
  expect(points.filter(({ marginDb }) => marginDb >= 10)).toHaveLength(12);
  expect(
    (await jsonIn('site-search-misses', 'place plan.json --gps-error 0')).covered,
  ).toBeGreaterThanOrEqual(12);
});

const PLACE = 'place plan.json --radio meshtastic-868 --targets';

test.each([
  ['outline.kml', 104],
  ['estate.kml', 105],
])('targets-outline-with-a-pin: %s', async (file, targets) => {
  const found = await jsonIn('targets-outline-with-a-pin', PLACE, file);
  expect(found).toMatchObject({ targets, covered: 98, enough: false });
  expect(distanceM(found.sites[0].position, [8.2209, 47.1154])).toBeLessThan(100);
});

test.each([
  ['trail.kml', '2.99 km of Ridge walk'],
  ['trail.gpx', 'km of Route 1'],
])('targets-trail: %s', async (file, words) => {
  const { status, stdout } = await runIn('targets-trail', PLACE, file);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(new RegExp(`^One site found[^]*All .*${words} are covered`)),
  ]);
});
