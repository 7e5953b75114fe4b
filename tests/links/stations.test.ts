import { describe, expect, it } from 'vitest';
import { statisticsOf } from '@/lib/analysis/statistics';
import { CoverageEngine } from '@/lib/coverage/engine';
import { seededRandom } from '@/lib/forest/random';
import { resolvePlan } from '@/lib/land/resolve';
import { listNeighbours } from '@/lib/links/mesh';
import { wordVerdict } from '@/lib/links/verdict';
import { studyNetwork } from '@/lib/network/network';
import { withAntennaAdded, withBackhaul, withBackhaulTuned } from '@/lib/plan/edits/stations';
import { withoutTransmitter, withTransmitterChanged } from '@/lib/plan/edits/transmitters';
import { parseProject } from '@/lib/plan/file/parse';
import { findUnjoined } from '@/lib/plan/radio-warnings';
import { SITE_DEFAULTS } from '@/lib/siting/types';
import { ENGLISH } from '@/lib/text/message';
import { explainLink, findRelay, findSites, predictLinks, predictMesh } from '../support/engine';
import { behindRidge, canopyPlan, rectangle } from '../support/landscapes';
import { at, planWith, SITE } from '../support/plans';

const beam = (bearingDeg) => ({ type: 'beam', bearingDeg, beamwidthDeg: 60, frontToBackDb: 20 });
const yagis = (station, position, turnDeg = 0) =>
  [0, 90, 180, 270].map((deg) => ({
    id: `${station} ${deg}`,
    station,
    position,
    gainDbi: 9,
    antenna: beam(deg + turnDeg),
  }));
const mapOf = (plan) => new CoverageEngine().compute(resolvePlan(plan));

describe('a mast with four antennas', () => {
  it.each([1, 2, 3, 4, 5])('is heard as one station, in any order of the list (seed %i)', async (seed) => {
    const random = seededRandom(seed);
    const masts = ['A', 'B', 'C'].map((name) => yagis(name, at(60 * random(), 60 * random()), 90 * random()));
    const settings = { receiver: { sensitivityDbm: -15 }, grid: { radiusM: 120, cellM: 6 } };
    const transmitters = masts.flat().sort(() => random() - 0.5);
    const { heard, receivedDbm } = await mapOf(planWith({ ...settings, transmitters }));
    // A mast is heard where the others make no difference to that.
    const alone = await Promise.all(
      masts.map(([{ station }]) =>
        mapOf(
          planWith({
            ...settings,
            transmitters: transmitters.map((each) =>
              each.station === station ? each : { ...each, powerDbm: -100 },
            ),
          }),
        ),
      ),
    );
    const expected = receivedDbm.map((_, cell) => alone.filter((map) => map.receivedDbm[cell] >= -15).length);
    expect([...heard]).toEqual([...expected]);
    expect(new Set(heard)).toEqual(new Set([0, 1, 2, 3]));
  });

  it('is never three, and a plan that does not say that they share a mast is told', async () => {
    const areas = [{ polygon: rectangle(-20, -20, 20, 20) }];
    const joined = planWith({ transmitters: yagis('A', SITE), areas });
    const apart = planWith({
      transmitters: joined.transmitters.map((each) => ({ ...each, station: undefined })),
      areas,
    });
    const shares = await Promise.all(
      [joined, apart].map(async (plan) => statisticsOf(await mapOf(plan), [], areas).interest.heardByThree),
    );
    expect(shares).toEqual([0, 1]);
    expect([joined, apart].map(findUnjoined)).toEqual([undefined, ['A 0', 'A 90']]);
  });

  it('is one node of a mesh, linked by the antennas that face each other', async () => {
    const mesh = await predictMesh(
      planWith({ transmitters: [...yagis('A', SITE), ...yagis('B', at(900, 0))] }),
    );
    expect(mesh.groups).toEqual([['A', 'B']]);
    expect(mesh.links.map(({ transmitter, to }) => [transmitter, to.id])).toEqual([
      ['A 90', 'B 270'],
      ['B 270', 'A 90'],
    ]);
  });

  const search = (plan, request) =>
    findSites(plan, { ...SITE_DEFAULTS, goal: { kind: 'cover' }, ...request });
  const receivers = [at(300, 0), at(-300, 100), at(0, -350)].map((position) => ({ position }));

  it('counts once in a search, whose sites have the same antennas and hold when recomputed', async () => {
    const plan = planWith({
      transmitters: yagis('A', SITE, 20),
      receivers,
      receiver: { sensitivityDbm: -60 },
    });
    const found = await search(plan, {
      heardBy: 3,
      maxSites: 3,
      keepTransmitters: true,
      mastHeightM: 9,
      gpsErrorM: 0,
    });
    expect([found.sites.length, found.covered]).toEqual([2, 3]);
    const placed = parseProject({ ...plan, transmitters: found.transmitters });
    const worstDb = found.sites.map(({ id }) => {
      const antennas = placed.transmitters.filter(({ station }) => station === id);
      expect(antennas.map(({ antenna, heightM }) => [antenna.bearingDeg, heightM])).toEqual(
        [20, 110, 200, 290].map((deg) => [deg, 9]),
      );
      return Math.min(...predictLinks({ ...placed, transmitters: antennas }).map(({ marginDb }) => marginDb));
    });
    expect(Math.min(...worstDb)).toBeGreaterThanOrEqual(found.worstMarginDb - 0.01);
  });

  it('moves as one, and an added antenna turns on by a quarter', () => {
    const one = planWith({ transmitters: [{ id: 'A', position: SITE, antenna: beam(30) }] });
    const three = withAntennaAdded(withAntennaAdded(one, 'A'), 'A');
    const moved = parseProject(withTransmitterChanged(three, 'A', { id: 'Ridge', position: at(50, 0) }));
    expect(
      moved.transmitters.map(({ station, position, antenna }) => [station, position, antenna.bearingDeg]),
    ).toEqual([30, 120, 210].map((deg) => ['A', at(50, 0), deg]));
  });
});

it('stations that rest on backhauls are not joined by hearing each other’s repeaters', async () => {
  const transmitters = ['A', 'B', 'C'].map((id, i) => ({ id, position: at(300 * i, 0) }));
  const plan = withBackhaul(planWith({ transmitters, network: { linkedBy: 'backhaul' } }), 'B', 'A', 'link');
  const resolved = resolvePlan(plan);
  const groups = [['A', 'B'], ['C']];
  expect([(await predictMesh(plan)).groups, (await studyNetwork(resolved)).groups]).toEqual([groups, groups]);
  expect(listNeighbours(resolved, 'B')).toMatchObject([{ station: 'A', link: { transmitter: 'B link' } }]);
});

it('a relay does not have a beam’s gain on all sides', async () => {
  const base = { id: 'Base', position: SITE, heightM: 2, powerDbm: 5, gainDbi: 12, antenna: beam(90) };
  const plan = behindRidge(1, { transmitters: [base] });
  expect(await findRelay(plan, predictLinks(plan)[0])).toMatchObject({
    gainDbi: 2.15,
    antenna: { type: 'omni' },
  });
});

describe('a backhaul', () => {
  const two = canopyPlan({
    radio: { frequencyMHz: 155 },
    cover: { heightM: 20, dbPerM: 0.01 },
    calibration: {
      model: 'canopy',
      frequencyMHz: 155,
      offsetDb: -9,
      fromM: 10,
      toM: 900,
      spreadDb: 3,
      points: 50,
    },
    transmitters: [
      { id: 'Base', position: SITE, heightM: 30, powerDbm: 44 },
      { id: 'Ridge', position: at(9000, 0), heightM: 30, powerDbm: 44 },
    ],
    receiver: { powerDbm: 37, sensitivityDbm: -116 },
    receivers: [{ id: 'Crew', position: at(9500, 0) }],
    grid: { radiusM: 1000, cellM: 100 },
  });
  const plan = parseProject(withBackhaul(two, 'Ridge', 'Base', 'link'));
  const FEED = { kind: 'relay', id: 'Ridge link' };

  it('loses what a plan on its frequency does, without the plan’s calibration or loss per metre', () => {
    const [from, to] = ['Base link', 'Ridge link'].map((name) => ({
      ...plan.transmitters.find(({ id }) => id === name),
      backhaulMHz: undefined,
    }));
    expect([from, to].map(({ antenna }) => antenna.bearingDeg)).toEqual([90, 270]);
    const [, own] = predictLinks(
      canopyPlan({
        ...two,
        radio: { frequencyMHz: 460 },
        cover: { heightM: 20 },
        calibration: undefined,
        transmitters: [from, to],
      }),
    );
    const { link, calibration } = explainLink(plan, FEED);
    expect(link).toMatchObject({
      backhaulMHz: 460,
      receivedDbm: own.receivedDbm,
      receivedLowDbm: own.receivedLowDbm,
      back: own.back,
    });
    expect(calibration).toBeUndefined();
  });

  it('is not mapped, and serves no receiver', async () => {
    expect((await mapOf(plan)).receivedDbm).toEqual((await mapOf(two)).receivedDbm);
    expect(predictLinks(plan)[0]).toMatchObject({ transmitter: 'Ridge', status: 'passing' });
  });

  it.each([
    ['turned away', 'Base link', { antenna: beam(270), powerDbm: -20 }, /does not hear/],
    [
      'hidden at its feeder',
      'Base link',
      { hidden: true },
      /Base link, which feeds Ridge link, is switched off/,
    ],
    ['on another frequency', 'Base link', { backhaulMHz: 450 }, /has no antenna on its frequency/],
    ['hidden at its own end', 'Ridge link', { hidden: true }, undefined],
  ])('%s leaves its station no better than that', (_name, id, change, words) => {
    // Base is too weak to serve the crew itself.
    const weak = withTransmitterChanged(plan, 'Base', { powerDbm: -50 });
    const broken = parseProject(withTransmitterChanged(weak, id, change));
    const [crew, feed] = predictLinks(broken);
    expect(crew).toMatchObject({ status: 'failing', limitedBy: 'Ridge' });
    if (words) expect(wordVerdict(broken, { link: feed, lowestM: {} }, ENGLISH).levels).toMatch(words);
  });

  it('stays aimed when a mast moves, is tuned at both ends, and leaves a relay when it goes', () => {
    const moved = withBackhaulTuned(
      withTransmitterChanged(plan, 'Ridge', { position: at(0, 5000) }),
      'Base link',
      900,
    );
    expect(
      moved.transmitters.flatMap(({ antenna, backhaulMHz }) =>
        antenna ? [antenna.bearingDeg % 360, backhaulMHz] : [],
      ),
    ).toEqual([0, 900, 180, 900]);
    const without = withoutTransmitter(withoutTransmitter(plan, 'Ridge link'), 'Base link');
    expect(parseProject(without).transmitters.map(({ fedBy }) => fedBy)).toEqual([undefined, 'Base']);
  });
});
