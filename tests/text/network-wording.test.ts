import { expect, test } from 'vitest';
import { failureNotes, flightNotes, settingNote } from '@/lib/network/wording';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { outcomeNotes, shortNotes } from '@/lib/siting/wording';
import { ENGLISH, render } from '@/lib/text/message';
import { at, planWith } from '../support/plans';

const said = (notes) => notes.map((note) => render(note)).join(' ');
const station = (stretchedPairs) => ({
  ...{ id: 'Mill', hops: 0, beyondLimit: [], stretchedPairs },
  ...{ cutStations: [], cutReceivers: [], cutRoutesM: 0, cutArea: 0, cutFixes: 0 },
});

test('a failure that breaks the hop limit is not called harmless', () => {
  expect(said(failureNotes(station(4), ENGLISH))).toBe(
    'Losing Mill puts pairs of stations beyond the hop limit: 4.',
  );
  const card = (pairs) => {
    const structure = { stations: [station(pairs)], groups: [['Mill']] };
    return said(outcomeNotes({ outOfReach: [], links: [], enough: true, structure }, 'survive', ENGLISH));
  };
  expect([card(0), card(4)]).toEqual([
    'No single failure cuts off a station.',
    'No single failure cuts off a station. One failure can still put some pairs beyond the hop limit.',
  ]);
});

test('fixes that rest on a flight say so', () => {
  const line = [at(0, 0), at(100, 0)];
  const routes = [
    { name: 'Drone', line, device: 'tag-station' },
    { name: 'Trail', line },
  ];
  expect(said(flightNotes({ ...applyRadioPreset(planWith({}), 'tag-stations'), routes }, ENGLISH))).toBe(
    'These figures count on listening along Drone. At other times the stations alone may do worse.',
  );
});

test('of what stays short, an area’s sample points are not named', () => {
  const plan = planWith({ receivers: [{ id: 'Camp', position: at(20, 5) }] });
  const outOfReach = ['area-2', 'Camp'].map((id) => ({ id, shortDb: 5.44 }));
  expect(said(shortNotes(plan, { outOfReach }, ENGLISH))).toBe('Camp stays 5.4 dB short.');
});

test('a sensor with no spreading factor does not pass, though it may be heard', () =>
  expect(render(settingNote({ spreadingFactor: null }))).toBe('no SF passes'));
