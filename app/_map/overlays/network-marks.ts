import type { Feature } from 'geojson';
import type { Position } from '@/lib/geo/frame';
import { MeasuredLine } from '@/lib/geo/line';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { Network } from '@/lib/network/network';
import type { RouteCover } from '@/lib/network/routes';
import { splitRoute } from '@/lib/network/stretches';
import type { Plan } from '@/lib/plan/plan';
import { POINTER } from '../../_ui/colours';
import { dot, label, line } from '../layers/shapes';

const LOST = '#16211b';
const MAX_NAMED = 40;

/** Green where it is covered, and broken red in its gaps. */
export const routeMarks = ({ routes }: Plan, covers: RouteCover[]): Feature[] =>
  covers.flatMap((cover) => {
    const whole = routes![cover.index].line;
    const measured = new MeasuredLine(whole);
    return [
      line(whole, { colour: '#ffffff', width: 7.5 }),
      ...splitRoute(cover).flatMap(({ fromM, toM, covered }) => {
        const part = measured.slice(fromM, toM);
        return covered
          ? line(part, { colour: LINK_COLOURS.passing, width: 4.5 })
          : [
              line(part, { colour: LINK_COLOURS.failing, width: 4.5 }),
              line(part, { colour: '#ffffff', width: 1.5, dashed: true }),
            ];
      }),
    ];
  });

export const cursorMarks = (route: Position[] | undefined, alongM?: number): Feature[] =>
  route && alongM !== undefined
    ? [dot(new MeasuredLine(route).positionAt(alongM), 7, { colour: '#ffffff', fill: POINTER, width: 2.5 })]
    : [];

/** The station that has failed in a black disc, and a black ring or line for all that this cuts off. */
export function failureMarks(
  plan: Plan,
  covers: RouteCover[],
  network?: Network,
  failed?: string,
): Feature[] {
  const station = network?.stations.find(({ id }) => id === failed);
  if (!network || !station) return [];
  const ringed = (position: Position, radius: number) => [
    dot(position, radius - 1.5, { colour: '#ffffff', width: 6 }),
    dot(position, radius, { colour: LOST, width: 3 }),
  ];
  const stretches = covers.flatMap(({ index, restsOn }) => {
    const measured = new MeasuredLine(plan.routes![index].line);
    const lost = restsOn.find((each) => each.station === failed)?.stretches ?? [];
    return lost.map(({ fromM, toM }) => line(measured.slice(fromM, toM), { colour: LOST, width: 5 }));
  });
  return [
    ...stretches,
    ...network.receivers.flatMap(({ restsOn, position }) =>
      restsOn.includes(station.id) ? ringed(position, 7) : [],
    ),
    ...network.stations.flatMap(({ id, position }) =>
      station.cutStations.includes(id) ? ringed(position, 15) : [],
    ),
    dot(station.position, 20, { colour: '#ffffff', fill: LOST, width: 2 }),
  ];
}

export const candidateMarks = ({ candidates = [] }: Plan): Feature[] =>
  candidates.flatMap(({ name, position }) => [
    dot(position, 4.5, { colour: '#7b3294', fill: '#ffffff', width: 2.5 }),
    ...(name && candidates.length <= MAX_NAMED ? [label(position, name, 'below')] : []),
  ]);

/** The station that has failed, and those that it cuts off. */
export function lostStations(network?: Network, failed?: string): string[] {
  const station = network?.stations.find(({ id }) => id === failed);
  return station ? [station.id, ...station.cutStations] : [];
}
