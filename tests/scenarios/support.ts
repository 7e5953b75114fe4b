import { resolveShown } from '@/lib/land/scenarios/cases';
import { compareScenarios } from '@/lib/network/comparison';
import { finish } from '@/lib/threads/checkpoint';
import { canopyPlan, rectangle } from '../support/landscapes';
import { at } from '../support/plans';

export const inScenario = (stored, scenario?: string) => resolveShown({ stored, scenario });
export const compare = (stored) => finish(compareScenarios(inScenario(stored)));

/** Two stations in synthetic level forest, whose reach ends among the receivers, on the road and inside the area. */
export const smallNetwork = (more = {}) =>
  canopyPlan({
    name: 'Synthetic woods',
    cover: { heightM: 18 },
    transmitters: [
      { id: 'West', position: at(-400, 0), heightM: 22, powerDbm: 20, sensitivityDbm: -94 },
      { id: 'East', position: at(500, 0), heightM: 22, powerDbm: 20, sensitivityDbm: -94 },
    ],
    receiver: { heightM: 2, powerDbm: 14, sensitivityDbm: -94 },
    receivers: Array.from({ length: 14 }, (_, i) => ({ id: `R${i}`, position: at(190 * i - 1250, 150) })),
    routes: [{ name: 'Road', line: [at(-1400, -200), at(0, -260), at(1500, -100)] }],
    areas: [{ name: 'Plot', polygon: rectangle(-1200, -700, 1200, 700) }],
    stands: [{ name: 'Pines', polygon: rectangle(-1100, -300, -600, 300), stemsPerHa: 500, heightM: 20 }],
    grid: { radiusM: 1200, cellM: 100 },
    ...more,
  });

export const SEASONS = [
  { name: 'Winter', leaves: false },
  { name: 'Wet', wetFactor: 1.6 },
  { name: 'Later', years: 15 },
  { name: 'Cut', felled: ['Pines'] },
  { name: 'Storm', down: ['East'] },
];
