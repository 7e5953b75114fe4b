import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resolvePlan } from '@/lib/land/resolve';
import { lastHop } from '@/lib/links/links';
import { fineSignalField } from '@/lib/links/signal-field';
import { verdictText, wordVerdict } from '@/lib/links/verdict';
import { statusNote } from '@/lib/links/wording';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { answerLinks } from '@/lib/siting/answers';
import { ENGLISH, render } from '@/lib/text/message';
import { createCheckpoint } from '@/lib/threads/checkpoint';
import { explainLink, findRelay, predict, predictLinks } from '../support/engine';
import { canopyPlan, hills, patchyForest, rectangle, withCanopyMap } from '../support/landscapes';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { evenly, onTerrain } from '../support/terrain';

const TO = { kind: 'receiver', id: 'R' };
const HILLS = onTerrain(hills(4, 5000, 0.03), 4000, 40);
const RAIN_FOREST = { cover: { kind: 'tropical', heightM: 28 } };
const LANDS = [
  RAIN_FOREST,
  { ...HILLS, cover: { kind: 'conifer', heightM: 24 } },
  { ...HILLS, ...withCanopyMap(patchyForest(2), 4000, 40), cover: { kind: 'tropical' } },
];
const linked = (settings, radio, x, y = 0) =>
  applyRadioPreset(canopyPlan({ ...settings, receivers: [{ id: 'R', position: at(x, y) }] }), radio);
const passes = (plan) => predictLinks(plan)[0].status === 'passing';

it(
  'each height advised makes the link pass when the plan is computed again, and 3 m less does not',
  { tags: 'long' },
  async () => {
    const checked = { transmitter: 0, receiver: 0, both: 0, relay: 0 };
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...LANDS),
        fc.constantFrom('vhf-handheld', 'uhf-handheld', 'meshtastic-915', 'lora-433'),
        fc.tuple(evenly(1200, 3000), evenly(-1500, 1500)),
        fc.constantFrom(0.5, 0.3048),
        fc.boolean(),
        async (land, radio, place, stepM, second) => {
          const plan = linked(land, radio, ...place);
          if (second)
            plan.transmitters.push({
              ...plan.transmitters[0],
              id: 'T2',
              position: at(-100, 900),
              heightM: 4,
            });
          const resolved = resolvePlan(plan);
          const [{ link, lowestM, relay }] = await answerLinks(resolved, predictLinks(plan), { stepM });
          const sending = (heightM) =>
            plan.transmitters.map((each) => (each.id === link.transmitter ? { ...each, heightM } : each));
          const listening = (heightM) => [{ ...plan.receivers[0], heightM }];
          const changes = {
            transmitter: (heightM) => ({ transmitters: sending(heightM) }),
            receiver: (heightM) => ({ receivers: listening(heightM) }),
            both: (heightM) => ({ transmitters: sending(heightM), receivers: listening(heightM) }),
            relay: (heightM) => ({ transmitters: [...plan.transmitters, { ...relay, heightM }] }),
          };
          for (const [kind, heightM] of Object.entries({ ...lowestM, relay: relay?.heightM })) {
            if (!heightM) continue;
            expect(Math.abs(heightM / stepM - Math.round(heightM / stepM))).toBeLessThan(0.01);
            expect(passes({ ...plan, ...changes[kind](heightM) }), kind).toBe(true);
            if (heightM < 4.5) continue;
            expect(passes({ ...plan, ...changes[kind](heightM - 3) }), kind).toBe(false);
            checked[kind]++;
          }
        },
      ),
      { numRuns: 40 },
    );
    expect(Math.min(...Object.values(checked))).toBeGreaterThan(3);
  },
);

it('over flat ground, advises the heights of the plane-earth law', () => {
  // 40 log d − 20 log h₁h₂ is 30 + 100 − 10 dB at 5 km when h₁h₂ is 25 m².
  const plan = planWith({
    ground: 'flat',
    transmitters: [{ position: SITE, heightM: 2 }],
    receivers: [{ id: 'R', position: at(4990, 0), heightM: 1 }],
  });
  expect(explainLink(plan, TO).lowestM).toEqual({ transmitter: 25, receiver: 12.5, both: 5 });
});

const verdictOf = (plan, language = ENGLISH, relay) =>
  verdictText(wordVerdict(plan, { ...explainLink(plan, TO), relay }, language));

it('words the level, its range, the fade margin, what to do and what was assumed', async () => {
  const plan = linked(RAIN_FOREST, 'vhf-handheld', 3000);
  const [link] = predictLinks(plan);
  const levels = [link.receivedDbm, link.receivedLowDbm, link.receivedHighDbm].map((db) => Math.round(-db));
  expect(verdictOf(plan, ENGLISH, await findRelay(plan, link))).toMatch(
    new RegExp(
      `^Unlikely as it stands\\. R hears T1 at about −${levels[0]} dBm \\(−${levels[1]} to −${levels[2]}\\); it needs −116 dBm, plus 10 dB to be safe\\. The way back is the same\\. ` +
        // Between like ends in even forest, either end needs the same mast, and the relay stands half way.
        'It needs a mast: raise T1 to (\\S+) m, raise R to \\1 m, raise both to \\S+ m, or put a relay \\S+ m up, 1\\.50 km east of T1\\. ' +
        'Assumed: tropical forest, 28 m tall; level ground\\.',
    ),
  );
  expect(verdictOf(plan, { ...ENGLISH, imperial: true })).toMatch(/raise T1 to \d+ ft.*92 ft tall/);
});

it.each([
  ['nothing', {}, 'passes if open and level', /^It should reach, if the land is open and level\..*add them/],
  [
    'no terrain',
    RAIN_FOREST,
    'passes if level',
    /^It should reach, if the land is level\..*No mast is needed/,
  ],
  [
    'no forest',
    onTerrain(() => 9, 900, 30),
    'passes if open',
    /^It should reach, if the land is open\..*no forest/,
  ],
  ['both', { ...RAIN_FOREST, ...onTerrain(() => 9, 900, 30) }, 'passes', /^It should reach\. /],
  [
    'trees far away',
    { trees: treesAt(scatter(50, 99), [-59.5, -3.1]) },
    'passes if open and level',
    /much of this path/,
  ],
  [
    'a stand all along',
    { stands: [{ polygon: rectangle(-50, -50, 400, 50), stemsPerHa: 400 }] },
    'passes if level',
    /only the trees and stands/,
  ],
])('a plan with %s says what a passing link rests on', (_, settings, status, verdict) => {
  const plan = linked(settings, 'vhf-handheld', 300);
  expect(render(statusNote(predictLinks(plan)[0]))).toBe(status);
  expect(verdictOf(plan)).toMatch(verdict);
});

it('the side view holds the level that a receiver would get at each spot, and its route clears the land', async () => {
  const plan = linked(LANDS[2], 'meshtastic-915', 2400, 700);
  const { link, side, signal, way } = explainLink(plan, TO);
  const resolved = resolvePlan(plan);
  const fine = await fineSignalField(resolved.land, lastHop(resolved, link), side, createCheckpoint());
  expect(fine.key).toBe(signal.key);
  for (const { columns, heightsM, levelsDbm } of [signal, fine]) {
    expect(Math.min(...side.ground.map(([, m]) => m)) + heightsM.at(-1)).toBeGreaterThan(side.rangeM[1]);
    for (let i = 1; i < levelsDbm.length; i += 97) {
      const share = Math.max(0.2, i % columns) / (columns - 1);
      const receiver = { ...plan.receiver, heightM: heightsM[Math.floor(i / columns)] };
      expect(levelsDbm[i]).toBeCloseTo(
        predict({ ...plan, receiver }, [at(2400 * share, 700 * share)])[0].receivedDbm,
        1,
      );
    }
  }
  const routeAt = (alongM) => {
    const next = side.route.findIndex(([m], i) => i && m >= alongM - 1e-6);
    const [[x0, y0], [x1, y1]] = side.route.slice(next - 1);
    return y0 + ((y1 - y0) * (alongM - x0)) / (x1 - x0);
  };
  expect(way).toBe('over');
  for (const [alongM, altitudeM] of side.ground) expect(routeAt(alongM)).toBeGreaterThan(altitudeM - 1e-6);
  for (const { alongM, baseM, heightM } of side.canopy.slice(20, -20))
    expect(routeAt(alongM)).toBeGreaterThan(baseM + heightM - 1e-6);
});

it.each([
  [300, /No mast is needed: it also passes with both antennas at [\d.]+ m/],
  [3000, /high enough as planned/],
])('a link of %d m that passes from a mast says whether it needs one', (distanceM, words) => {
  const plan = linked(RAIN_FOREST, 'vhf-handheld', distanceM);
  expect(verdictOf({ ...plan, transmitters: [{ ...plan.transmitters[0], heightM: 35 }] })).toMatch(words);
});
