import { expect, it } from 'vitest';
import { smallProject, understory } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const project = file(
  'plan.json',
  smallProject({ receiver: { heightM: 6 }, trees: [{ position: [0.0005, 0] }] }),
);
const points = file('points.csv', 'latitude,longitude\n0,-0.001\n91,0\n0,0.001\n');

it('predicts in order, and names a bad row on stderr', async () => {
  const { status, stdout, stderr } = await understory('predict', project, '--points', points, '--json');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^\S*points\.csv: Skipped row 3: The latitude is 91[^\n]*\n$/);
  const [west, east, ...more] = JSON.parse(stdout);
  // A thousandth of a degree of the equator is 111.32 m, where 32.44 + 20 log(km) + 20 log(MHz) is 57.974 dB.
  expect(west).toEqual({
    position: [-0.001, 0],
    transmitter: 'base',
    distanceM: expect.closeTo(111.32, 2),
    treesCrossed: 0,
    forestM: 0,
    pathLossDb: expect.closeTo(57.974, 3),
    receivedDbm: expect.closeTo(-27.974, 3),
    // Four in five of a normal error of 8 dB lie within 10.25 dB.
    receivedLowDbm: expect.closeTo(-38.23, 2),
    receivedHighDbm: expect.closeTo(-17.72, 2),
    marginDb: expect.closeTo(72.026, 3),
    extrapolated: false,
  });
  expect(east).toMatchObject({ position: [0.001, 0], treesCrossed: 1 });
  expect(more).toEqual([]);
});

it('prints a table for people', async () => {
  expect((await understory('predict', project, '--points', points)).stdout).toMatch(
    /base +111\.3 +0 +58\.0 +-28\.0 +72\.0 +no/,
  );
});

it('refuses a file without positions', async () => {
  expect(await understory('predict', project, '--points', file('names.csv', 'name\noak'))).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('names.csv: It has no latitude and longitude'),
  });
});

it('warns of points too far away to be meant', async () => {
  const { status, stderr } = await understory(
    'predict',
    project,
    '--points',
    file('far.csv', 'lat,lon\n0,0.001\n-59.9,-3'),
  );
  expect(status).toBe(0);
  expect(stderr).toContain('1 of the points, first -59.9, -3, lie over 250 km away');
});
