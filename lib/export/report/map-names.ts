import { FONT_PX, label, LETTER_PX } from '../../charts/svg';
import type { Box, Point, Position } from '../../geo/frame';
import { MeasuredLine } from '../../geo/line';
import { shownTransmitters } from '../../plan/plan';
import { namedRoutes } from '../../plan/routes';
import { groupStations } from '../../plan/stations';
import { CROWD } from './map-marks';
import { backing, type View } from './map-view';
import { shortened } from './markup';
import type { Subject } from './subject';

const MAX_LETTERS = 24;
/** Where a route's name is tried, as shares of its length. */
const ALONG = [0.5, 0.3, 0.7, 0.15, 0.85];

interface Name {
  text: string;
  /** It stands beside the first of these that has room. */
  places: Position[];
  look?: Record<string, string | number>;
}

const overlap = (a: Box, b: Box) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** In a crowd, only the receivers that fall short are named. */
function namedReceivers({ plan, links }: Subject): { id: string; position: Position }[] {
  if (plan.receivers.length <= CROWD) return plan.receivers;
  const short = links.filter(({ to, status }) => to.kind === 'receiver' && status !== 'passing');
  return short.length > CROWD / 2 ? [] : short.map(({ to, position }) => ({ id: to.id, position }));
}

/** The most important first. */
function listNames(subject: Subject, stationsOnly: boolean): Name[] {
  const { plan, network } = subject;
  const stations = [...groupStations(shownTransmitters(plan))].map(([text, [{ position }]]) => ({
    text,
    places: [position],
    look: network && { 'font-weight': 650 },
  }));
  const look = { 'font-style': 'italic' };
  const routes = namedRoutes(plan).map(({ name, line }) => {
    const measured = new MeasuredLine(line);
    return { text: name, places: ALONG.map((share) => measured.positionAt(share * measured.lengthM)), look };
  });
  const outlined = (shapes: { name?: string; polygon: Position[][] }[]) =>
    shapes.flatMap(({ name, polygon }) =>
      name ? { text: name, places: polygon[0].toSorted((a, b) => b[1] - a[1]).slice(0, 8), look } : [],
    );
  // Several areas need the names that their table gives them.
  const areas = outlined(
    network
      ? plan.areas.map((area, i, { length }) =>
          length > 1 ? { ...area, name: network.areas[i].name } : area,
        )
      : [],
  );
  if (stationsOnly) return [...stations, ...areas];
  return [
    ...stations,
    ...routes,
    ...areas,
    ...namedReceivers(subject).map(({ id, position }) => ({ text: id, places: [position] })),
    ...outlined(network ? plan.stands : []),
  ];
}

/** Names beside their marks. One that finds no free place is left out. */
export function drawNames({ at, holds, size }: View, subject: Subject, stationsOnly = false): string {
  const marked = [...shownTransmitters(subject.plan), ...(stationsOnly ? [] : namedReceivers(subject))];
  const taken: Box[] = [
    [0, size.height - 32, 150, size.height],
    [size.width - 32, 0, size.width, 46],
    ...marked.map(({ position }) => at(position)).map(([x, y]): Box => [x - 5, y - 5, x + 5, y + 5]),
  ];
  return listNames(subject, stationsOnly)
    .map(({ text: whole, places, look }) => {
      const text = shortened(whole, MAX_LETTERS);
      const [width, height] = [[...text].length * (LETTER_PX - 0.6) + 8, FONT_PX + 3];
      function cornersBeside([x, y]: Point): Point[] {
        const centred = Math.max(2, Math.min(size.width - 2 - width, x - width / 2));
        return [
          [x + 8, y - height / 2],
          [x - 8 - width, y - height / 2],
          [centred, y - 9 - height],
          [centred, y + 8],
        ];
      }
      const box = places
        .map(at)
        .filter(holds)
        .flatMap((point) => (places.length > 1 ? cornersBeside(point).slice(2) : cornersBeside(point)))
        .map(([left, top]): Box => [left, top, left + width, top + height])
        .find(
          (one) =>
            holds([one[0], one[1]]) && holds([one[2], one[3]]) && !taken.some((other) => overlap(one, other)),
        );
      if (!box) return '';
      taken.push(box);
      return (
        backing(box[0], box[1], width, height) +
        label(text, box[0] + width / 2, box[3] - 3.5, { 'text-anchor': 'middle', 'font-size': 10, ...look })
      );
    })
    .join('');
}
