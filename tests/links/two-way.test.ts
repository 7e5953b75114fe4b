import { describe, expect, it } from 'vitest';
import { seededRandom } from '@/lib/forest/random';
import { withRaised } from '@/lib/links/raise';
import { listRemedies, verdictText, wordVerdict } from '@/lib/links/verdict';
import { applyRadioPreset, withWayBack } from '@/lib/plan/edits/radios';
import { parseProject } from '@/lib/plan/file/parse';
import { MODEL_IDS } from '@/lib/plan/models';
import { CABLE_TYPES, WAYS_TO_CARRY } from '@/lib/radio/fittings';
import { ENGLISH, render } from '@/lib/text/message';
import { explainLink, findRelay, predict, predictLinks, predictMesh } from '../support/engine';
import { canopyPlan, hills } from '../support/landscapes';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';

const CREW = { kind: 'receiver', id: 'Crew' };
const verdictOf = (plan, to = CREW) => verdictText(wordVerdict(plan, explainLink(plan, to), ENGLISH));

/** In free space at 150 MHz, 10 km lose 95.97 dB. */
const inFreeSpace = (ridge, crew, settings = {}) =>
  planWith({
    radio: { frequencyMHz: 150 },
    model: { id: 'free-space' },
    transmitters: [{ id: 'Ridge', position: SITE, heightM: 20, powerDbm: 20, ...ridge }],
    receiver: { sensitivityDbm: -100 },
    receivers: [{ id: 'Crew', position: at(10_000, 0), ...crew }],
    ...settings,
  });

function seededRadio(random) {
  const between = (low, high) => Math.round(10 * (low + (high - low) * random())) / 10;
  const oneOf = (list) => list[Math.floor(random() * list.length)];
  return {
    heightM: between(1, 25),
    powerDbm: between(10, 40),
    sensitivityDbm: between(-125, -105),
    gainDbi: between(-3, 8),
    cableLossDb: between(0, 2),
    noiseDb: between(0, 6),
    cable: { type: oneOf(CABLE_TYPES), extraM: between(0, 8), radioAtTop: random() < 0.3 },
    carried: oneOf(WAYS_TO_CARRY),
  };
}

it.each(MODEL_IDS)('with %s, the way back is the way out of the plan with its ends swapped', (id) => {
  const land = { model: { id }, trees: treesAt(scatter(3000, 250)), ...onTerrain(hills(2, 1500), 500, 20) };
  let unlike = 0;
  for (const [seed, [x, y]] of scatter(12, 240, 5).entries()) {
    const random = seededRandom(seed + 1);
    const [one, other] = [SITE, at(x, y)].map((position) => ({ position, ...seededRadio(random) }));
    const linkOf = (from, to) =>
      predictLinks(planWith({ ...land, transmitters: [from], receivers: [to] }))[0];
    const [link, swapped] = [linkOf(one, other), linkOf(other, one)];
    for (const key of ['receivedDbm', 'marginDb', 'receivedLowDbm']) {
      expect(link.back[key]).toBeCloseTo(swapped[key], 1);
      expect(swapped.back[key]).toBeCloseTo(link[key], 1);
    }
    expect(link.status).toBe(swapped.status);
    if (Math.abs(link.pathLossDb - link.back.pathLossDb) > 0.5) unlike++;
  }
  expect(unlike > 0).toBe(id === 'soares');
});

describe('a verdict', () => {
  it('follows the weaker direction and names it, while the levels out keep their meaning', () => {
    const plan = inFreeSpace({}, { powerDbm: -10 });
    expect(predictLinks(plan)).toMatchObject([
      {
        status: 'failing',
        receivedDbm: expect.closeTo(-75.97, 1),
        marginDb: expect.closeTo(24.03, 1),
        back: { receivedDbm: expect.closeTo(-105.97, 1), marginDb: expect.closeTo(-5.97, 1) },
      },
    ]);
    expect(verdictOf(plan)).toMatch(
      /^Unlikely as it stands\. Crew hears Ridge, but Ridge does not hear Crew\. Ridge hears Crew at about −106 dBm.*16\.0 dB more antenna gain/,
    );
  });

  it.each([
    [{}, { powerDbm: 0 }, /^It may reach.*Crew hears Ridge, but Ridge barely hears Crew\./],
    [{}, { powerDbm: 12 }, /^It should reach.*The weaker way is from Crew to Ridge\./],
    [{}, { powerDbm: 20 }, /Crew hears Ridge at about −76 dBm.*The way back is the same\./],
    [{ noiseDb: 30 }, { powerDbm: 20 }, /Ridge does not hear Crew.*it needs −70 dBm/],
    [{}, { powerDbm: 20, noiseDb: 30 }, /Ridge hears Crew, but Crew does not hear Ridge/],
    [
      { only: 'listens' },
      { powerDbm: 20 },
      /^It will not reach.*Ridge only listens, so Crew cannot hear it\./,
    ],
    [{ only: 'sends' }, { powerDbm: 20 }, /^It will not reach.*Ridge only sends, so it cannot hear Crew\./],
  ])('for %j and %j reads %s', (ridge, crew, words) =>
    expect(verdictOf(inFreeSpace(ridge, crew))).toMatch(words),
  );

  it('says that a stored plan is one-way, and the way back is a handheld’s at most', () => {
    const plan = inFreeSpace({ powerDbm: 44 }, {});
    expect(predictLinks(plan)[0].back).toBeUndefined();
    expect(verdictOf(plan)).toContain('This is one-way: whether Ridge hears Crew is not checked.');
    expect(withWayBack(plan).receiver.powerDbm).toBe(37);
    expect(withWayBack(inFreeSpace({}, {})).receiver.powerDbm).toBe(20);
    expect(verdictOf(withWayBack(plan))).not.toContain('one-way');
    expect(verdictOf(inFreeSpace({}, { only: 'listens' }))).not.toContain('one-way');
  });

  it('has the stations hear a tag, at the levels that swapped ends gave', () => {
    const plain = {
      ...inFreeSpace({}, {}),
      cover: { heightM: 20 },
      receivers: [{ id: 'Crew', position: at(700, 0) }],
    };
    const tags = parseProject(applyRadioPreset(plain, 'tag-stations'));
    const swapped = parseProject({
      ...plain,
      model: { id: 'canopy' },
      ground: 'flat',
      transmitters: [{ position: SITE, heightM: 4, powerDbm: 10, gainDbi: 2 }],
      receiver: { heightM: 0.5, gainDbi: -15, sensitivityDbm: -135 },
    });
    const [[link], [{ receivedDbm, marginDb }]] = [tags, swapped].map((plan) => predictLinks(plan));
    expect(link).toMatchObject({ ways: 'back', receivedDbm, marginDb, back: { receivedDbm, marginDb } });
    expect(predict(tags, [at(700, 0)])[0].receivedDbm).toBe(receivedDbm);
    expect(verdictOf(tags)).toMatch(/Ridge hears Crew at about/);
    expect(verdictOf(tags)).not.toMatch(/Crew hears|one-way/);
  });

  it('is no better than the way back along a relay’s feed, and no surer than that feed', () => {
    const chain = (relayDbm, crew, spreadDb = 8) =>
      inFreeSpace(
        {},
        {},
        {
          spreadDb,
          transmitters: [
            { id: 'Base', position: at(-90_000, 0), powerDbm: 20 },
            { id: 'Ridge', position: at(9000, 0), gainDbi: 20, powerDbm: relayDbm - 20, fedBy: 'Base' },
          ],
          receivers: [{ id: 'Crew', position: at(10_000, 0), ...crew }],
        },
      );
    const throughRidge = (plan) => predictLinks(plan)[0];
    expect(throughRidge(chain(0, {}))).toMatchObject({ transmitter: 'Ridge', status: 'passing' });
    expect(throughRidge(chain(0, { powerDbm: 0 }))).toMatchObject({ status: 'failing', limitedBy: 'Ridge' });
    // The feed comes back with 12 dB, and its range reaches 15 dB.
    expect(verdictOf(chain(28, { powerDbm: 20 }, 12))).toMatch(/^It will probably reach/);
    expect(verdictOf(chain(40, { powerDbm: 20 }, 12))).toMatch(/^It should reach/);
  });
});

it('cable, the body and noise are lines of the budget, which adds up each way', () => {
  const plan = inFreeSpace(
    { cable: { type: 'rg-213', extraM: 10 }, noiseDb: 4 },
    { powerDbm: 37, carried: 'belt' },
  );
  const { budget, needs, link } = explainLink(plan, CREW);
  const lines = Object.fromEntries(
    [...budget, ...needs].map(({ label, db, backDb }) => [render(label), [db, backDb]]),
  );
  // RG-213 loses 8.9 dB in 100 m at 150 MHz.
  const runDb = expect.closeTo(-0.3 * 8.9, 1);
  expect(lines).toMatchObject({
    'Transmitter cable run': [runDb, 0],
    'Receiver cable run': [0, runDb],
    'Receiver as carried': [-20, 0],
    'Transmitter as carried': [0, -20],
    'Noise at the receiver': [0, 4],
  });
  expect(budget.reduce((sum, { db }) => sum + db, 0)).toBeCloseTo(link.receivedDbm, 9);
  expect(budget.reduce((sum, { backDb }) => sum + backDb, 0)).toBeCloseTo(link.back.receivedDbm, 9);
  expect(link.back.marginDb).toBeCloseTo(link.back.receivedDbm + 100 - 4, 9);
});

describe('advice', () => {
  const LAND = { ...onTerrain(hills(3, 4000, 0.03), 3000, 60), cover: { heightM: 22 } };

  function seededLink(seed, asNodes) {
    const random = seededRandom(seed);
    const [ridge, crew] = [SITE, at(1200 + 1200 * random(), 1500 * random())].map((position) => ({
      position,
      ...seededRadio(random),
      heightM: 2,
      carried: undefined,
    }));
    const ends = [
      { id: 'Ridge', ...ridge },
      { id: 'Crew', ...crew },
    ];
    return canopyPlan({
      ...LAND,
      radio: { frequencyMHz: [155, 460][seed % 2] },
      ...(asNodes ? { transmitters: ends } : { transmitters: [ends[0]], receivers: [ends[1]] }),
    });
  }

  /** Each way as a one-way plan of its own, with the cable as a figure, so that nothing of the two-way code is relied on. */
  function marginsDb(plan, one, other) {
    const { frequencyMHz } = plan.radio;
    const per100M = {
      'rg-58': [20.3, 39.2],
      'rg-213': [9.07, 17],
      'lmr-240': [10.05, 17.5],
      'lmr-400': [5.12, 8.99],
      'lmr-600': [3.22, 5.71],
      'ldf4-50': [2.78, 4.92],
      'ldf5-50': [1.48, 2.66],
    };
    const plain = ({ heightM, gainDbi, cableLossDb, cable }) => {
      const lengthM = cable.extraM + (cable.radioAtTop ? 0 : heightM);
      const runDb = (lengthM * (per100M[cable.type]?.[Number(frequencyMHz > 200)] ?? 0)) / 100;
      return { heightM, gainDbi, cableLossDb: cableLossDb + runDb };
    };
    return [
      [one, other],
      [other, one],
    ].map(([from, to]) => {
      const transmitters = [{ id: 'T', position: from.position, powerDbm: from.powerDbm, ...plain(from) }];
      const receiver = { ...plain(to), sensitivityDbm: to.sensitivityDbm + to.noiseDb };
      return predict({ ...plan, transmitters, receiver, receivers: [] }, [to.position])[0].marginDb;
    });
  }
  /** The table above is rounded. */
  const PASSING_DB = 10 - 0.06;

  it.each([false, true])('every height passes both ways, cable included (between nodes: %s)', (asNodes) => {
    let advised = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const plan = seededLink(seed, asNodes);
      const { link, lowestM } = explainLink(
        plan,
        asNodes ? { kind: 'node', id: 'Crew', from: 'Ridge' } : CREW,
      );
      for (const [raised, heightM] of Object.entries(lowestM).filter(([, heightM]) => heightM > 3)) {
        const weakerDb = (toM) => {
          const { transmitters, receivers } = withRaised(plan, link, raised, toM);
          return Math.min(...marginsDb(plan, ...transmitters, ...receivers));
        };
        expect(weakerDb(heightM)).toBeGreaterThan(PASSING_DB);
        expect(weakerDb(heightM - 0.5)).toBeLessThan(10.08);
        advised++;
      }
    }
    expect(advised).toBeGreaterThan(10);
  });

  it.each([false, true])(
    'every relay passes on all four hops (between nodes: %s)',
    { tags: 'long' },
    async (asNodes) => {
      let found = 0;
      for (let seed = 1; seed <= 12; seed++) {
        const plan = seededLink(seed, asNodes);
        const [link] = asNodes ? (await predictMesh(plan)).bridges : predictLinks(plan);
        const relay = link && (await findRelay(plan, link));
        if (!relay) continue;
        found++;
        const joined = parseProject({ ...plan, transmitters: [...plan.transmitters, relay] });
        for (const end of [...plan.transmitters, ...plan.receivers])
          expect(Math.min(...marginsDb(plan, end, relay))).toBeGreaterThan(PASSING_DB);
        if (asNodes) expect((await predictMesh(joined)).groups).toHaveLength(1);
        else expect(predictLinks(joined).map(({ status }) => status)).toEqual(['passing', 'passing']);
      }
      expect(found).toBeGreaterThan(4);
    },
  );

  it('asks for a taller mast when the cable climbs it, and for none on a radio that is carried', () => {
    const planOf = (cable, carried) =>
      canopyPlan({
        radio: { frequencyMHz: 155 },
        cover: { kind: 'tropical', heightM: 28 },
        transmitters: [{ id: 'Ridge', position: SITE, powerDbm: 44, gainDbi: 5, cable }],
        receiver: { heightM: 1.5, powerDbm: 37, sensitivityDbm: -116, carried },
        receivers: [{ id: 'Crew', position: at(4000, 0) }],
      });
    const lowestM = (...args) => explainLink(planOf(...args), CREW).lowestM;
    const [atTop, climbing] = [true, false].map(
      (radioAtTop) => lowestM({ type: 'rg-58', radioAtTop }).transmitter,
    );
    expect(climbing).toBeGreaterThan(atTop + 2);
    const plan = planOf(undefined, 'hand');
    expect(listRemedies(plan, explainLink(plan, CREW), ENGLISH).map(({ raised }) => raised)).toEqual([
      'transmitter',
    ]);
  });
});
