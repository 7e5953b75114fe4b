// Two synthetic jobs of the size that people bring, each with its scenarios.
import { withBackhaul } from '@/lib/plan/edits/stations';
import { parseProject } from '@/lib/plan/file/parse';
import { forestWith, scatteredReceivers, windingRoad, withStationsAt } from '../network/support';
import { rectangle } from '../support/landscapes';
import { at } from '../support/plans';

/** Three VHF repeaters with backhauls, for 30 km of road and four camps in a concession. */
export function repeaterJob() {
  const stations = withStationsAt(forestWith('vhf-repeater', 11_000, 3, 70), [
    [-1500, 300, { id: 'Sawmill', heightM: 36 }],
    [4200, 3600, { id: 'North ridge', heightM: 42 }],
    [-6400, -2600, { id: 'Gate', heightM: 32 }],
  ]);
  const linked = ['North ridge', 'Gate'].reduce(
    (plan, id) => withBackhaul(plan, id, 'Sawmill', 'backhaul'),
    stations,
  );
  const camps = [
    ['Nursery', 600, -1400],
    ['Camp 2', 6800, 900],
    ['Log yard', -4600, 2800],
    ['River camp', 5400, -5200],
  ];
  return parseProject({
    ...linked,
    name: 'Synthetic concession',
    grid: { radiusM: 9000, cellM: 100 },
    receivers: camps.map(([id, x, y]) => ({ id, position: at(x, y) })),
    routes: [{ name: 'Haul road', line: windingRoad(30_000, 7000, 5) }],
    areas: [{ name: 'Concession', polygon: rectangle(-8000, -6000, 8000, 7200) }],
    stands: [
      {
        name: 'Block 7',
        polygon: rectangle(-3200, -1200, -1700, 900),
        stemsPerHa: 600,
        heightM: 28,
        growthMPerYear: 0.8,
      },
    ],
    scenarios: [
      { name: 'Wet foliage', wetFactor: 1.5 },
      { name: 'In year 10', years: 10 },
      { name: 'Block 7 felled', felled: ['Block 7'] },
      { name: 'Gate down', down: ['Gate'] },
    ],
  });
}

/** 150 LoRaWAN sensors and three gateways. */
export function sensorJob() {
  const plan = withStationsAt(
    forestWith('lora-868', 4000, 2, 30),
    [
      [-1200, 900, { id: 'Tower', heightM: 35 }],
      [1500, -600, { id: 'Ridge', heightM: 18 }],
      [-600, -1800, { id: 'Field station', heightM: 10 }],
    ],
    {
      name: 'Synthetic research forest',
      receivers: scatteredReceivers(150, 2600).map((each, i) => ({ ...each, id: `Soil ${i + 1}` })),
      grid: { radiusM: 3000, cellM: 30 },
    },
  );
  const taller = plan.transmitters.map((each) => ({ ...each, heightM: 40 }));
  return parseProject({
    ...plan,
    scenarios: [
      { name: 'Winter', leaves: false },
      { name: 'In year 5', years: 5 },
      { name: 'Taller masts', design: { transmitters: taller } },
    ],
  });
}
