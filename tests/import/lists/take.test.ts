import { expect, test } from 'vitest';
import { takeList } from '@/lib/plan/edits/lists/take';
import { parseProject } from '@/lib/plan/file/parse';
import { render } from '@/lib/text/message';

const HOME = { id: 'home', position: [8.2, 47.1] };
const planWith = (ids = [], more = {}) =>
  parseProject({
    format: 'understory',
    version: 1,
    radio: { frequencyMHz: 868 },
    transmitters: [],
    grid: { radiusM: 1000, cellM: 500 },
    devices: ids.map((id) => ({ powerDbm: 14, sensitivityDbm: -120, heightM: 7, ...(id.id ? id : { id }) })),
    ...more,
  });
const listOf = (rows, mesh?) => ({
  points: rows.map((own, i) => ({ row: i + 2, name: `N${i}`, position: [8.2, 47.1 + i / 1e5], ...own })),
  mesh,
});
/** So many kilometres north of home, near enough. */
const north = (km, more = {}) => ({ position: [8.2, 47.1 + km / 111.2], ...more });

function usesOf(plan, roles, mesh?) {
  const taken = takeList(
    plan,
    listOf(
      roles.map((role) => ({ role })),
      mesh,
    ),
  );
  const { transmitters, receivers } = parseProject(taken.plan);
  return roles.map((_, i) => {
    const station = transmitters.find(({ id }) => id === `N${i}`);
    const { device } = station ?? receivers.find(({ id }) => id === `N${i}`);
    return [station ? (station.relays === false ? 'mute' : 'relay') : 'receiver', device].join(' ').trim();
  });
}

test.each([
  [
    ['node'],
    ['CLIENT', 'CLIENT_MUTE', 'CLIENT_HIDDEN', 'SENSOR', 'TRACKER'],
    undefined,
    ['relay', 'mute', 'relay', 'relay', 'relay'],
  ],
  [[], ['0', '1', '2', '6'], 'meshtastic', ['relay', 'mute', 'relay', 'relay']],
  [[], ['1', '2', '3', '4'], 'meshcore', ['mute', 'relay', 'mute', 'mute']],
  [
    [],
    ['Companion', 'Repeater', 'Room Server', 'sensor', 'client'],
    undefined,
    ['mute', 'relay', 'mute', 'mute', 'mute'],
  ],
  [
    ['repeater', 'handheld', 'vehicle'],
    ['Repeater', 'portable', 'Mobile'],
    undefined,
    ['relay repeater', 'receiver handheld', 'receiver vehicle'],
  ],
  [['gateway', 'sensor'], ['sensor', 'end device'], undefined, ['receiver sensor', 'receiver sensor']],
  [[], ['GW', 'sensor'], undefined, ['relay', 'receiver']],
  [['sensor'], ['sensor'], undefined, ['relay sensor']],
  [
    ['Big Mast', { id: 'Ranger', carried: 'belt' }],
    ['big_mast', 'ranger'],
    undefined,
    ['relay Big Mast', 'receiver Ranger'],
  ],
])('with devices %j, the roles %j', (devices, roles, mesh, uses) =>
  expect(usesOf(planWith(devices), roles, mesh)).toEqual(uses),
);

test('an end device keeps its own figures, and roles and frequencies are accounted for', () => {
  const { plan, roles, warnings } = takeList(
    planWith(['handheld']),
    listOf([
      { role: 'repeater', frequencyMHz: 868 },
      { role: 'portable', heightM: 3, powerDbm: 37, gainDbi: -3 },
      { role: 'wizard', frequencyMHz: 433 },
    ]),
  );
  expect(plan.receivers).toEqual([
    { id: 'N1', position: expect.anything(), device: 'handheld', heightM: 3, powerDbm: 37, gainDbi: -3 },
  ]);
  expect(render(roles)).toBe(
    'Roles: repeater (1) as transmitters that relay; portable (1) as receivers, with the device "Handheld".',
  );
  expect(warnings.map((each) => render(each)).join()).toMatch(
    /not known.*wizard.*plan’s 868 MHz: 1. The first is row 4, at 433/,
  );
});

test('a cable is counted once', () => {
  const plan = planWith([], {
    transmitters: [{ ...HOME, heightM: 20, cable: { type: 'lmr-400', extraM: 3 } }],
  });
  const rows = [
    {},
    { cableLossDb: 2 },
    { cableM: 25 },
    { cableType: 'rg-58', cableM: 5 },
    { cableType: 'rg-213' },
  ];
  expect(
    takeList(plan, listOf(rows))
      .plan.transmitters.slice(1)
      .map(({ cable }) => cable),
  ).toEqual([
    { type: 'lmr-400', extraM: 3 },
    { type: 'none', extraM: 0 },
    { type: 'lmr-400', extraM: 5 },
    { type: 'rg-58', extraM: 5, radioAtTop: true },
    { type: 'rg-213', extraM: 3 },
  ]);
  expect(render(takeList(planWith(), listOf([{ cableM: 5 }])).warnings[0])).toMatch(
    /length but not its type/,
  );
});

test('a station joins a mast of its name only where that stands', () => {
  const stationAt = (km) =>
    takeList(planWith([], { transmitters: [HOME] }), listOf([north(km, { station: 'home' })])).transmitters[0]
      .station;
  expect([stationAt(0), stationAt(5)]).toEqual(['home', 'home (2)']);
});

const idsOf = ({ plan }) => [...plan.transmitters, ...plan.receivers].map(({ id }) => id).join();

test('a wide list gives those near the plan, or else its densest group', () => {
  const [home, list] = [
    planWith([], { transmitters: [HOME] }),
    listOf([900, 40, 2, 60, 901, 902].map((km) => north(km))),
  ];
  expect(idsOf(takeList(home, list))).toBe('home,N1,N2');
  expect(idsOf(takeList(home, list, { withinM: 100_000 }))).toBe('home,N1,N2,N3');
  expect(idsOf(takeList(home, list, { replacing: true }))).toBe('N1,N2');
  expect(idsOf(takeList(home, list, { asReceivers: true }))).toBe('home,N1,N2');
  expect(idsOf(takeList(planWith(), list))).toBe('N0,N4,N5');
  expect(render(takeList(home, list, { whole: true }).problem)).toMatch(/within 250 km of the first/);
  expect(takeList(home, list, { whole: true, asReceivers: true }).receivers).toHaveLength(6);
});

test('a list that lies elsewhere is refused, unless it replaces the plan’s transmitters', () => {
  const [home, list] = [planWith([], { transmitters: [HOME] }), listOf([north(900), north(1000)])];
  expect(render(takeList(home, list).problem)).toMatch(/the nearest is 90\d km away/);
  expect(idsOf(takeList(home, list, { replacing: true }))).toBe('N0,N1');
});

test('a long list fills the plan with the nearest', () => {
  const home = planWith([], { transmitters: [HOME] });
  const rows = (count) => listOf(Array.from({ length: count }, (_, i) => north((count - i) / 1000)));
  const { plan, near } = takeList(home, rows(600));
  expect([parseProject(plan).transmitters.length, plan.transmitters[1].id, near.full]).toEqual([
    500,
    'N101',
    true,
  ]);
  expect(takeList(home, rows(10_050), { asReceivers: true }).receivers).toHaveLength(10_000);
});
