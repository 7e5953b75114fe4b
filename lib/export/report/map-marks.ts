import { stroke, tag, through } from '../../charts/svg';
import { seededRandom } from '../../forest/random';
import { STRIDE } from '../../forest/tree-set';
import type { Point, Position } from '../../geo/frame';
import { MeasuredLine } from '../../geo/line';
import { LINK_COLOURS } from '../../links/link-colours';
import type { LinkStatus } from '../../links/types';
import { STATUS_WORDS } from '../../links/wording';
import { splitRoute } from '../../network/stretches';
import { shownTransmitters } from '../../plan/plan';
import { stationName } from '../../plan/stations';
import { msg, type Message } from '../../text/message';
import { INK, type View } from './map-view';
import { element, type Content } from './markup';
import type { Subject } from './subject';

/** One kind of thing on the map, and a sample of it for the legend. */
interface Marks {
  name: Message;
  markup: string;
  sample: string;
}

const STATION_INK = '#12305c';
const MAX_TREES = 2500;
const TREE_SPACING_PX = 9;
/** With more receivers than this, each is a dot in its link's colour, with no line and no name. */
export const CROWD = 40;
const SAMPLE_POINT: Point[] = [[11, 7]];
const SAMPLE_GROVE: Point[] = [
  [6, 9],
  [11, 4],
  [16, 10],
];
const SAMPLE_LINE = 'M2 7H20';
const SAMPLE_SHAPE = 'M2 2H20V12H2Z';
const ROUND = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
const DASHES: Record<LinkStatus, string | undefined> = {
  passing: undefined,
  marginal: '7 3',
  failing: '3 3',
  unknown: '1 3',
};

function marks<T extends string | Point[]>(
  name: Message,
  what: T,
  sample: T,
  draw: (what: T) => string,
): Marks[] {
  return what.length ? [{ name, markup: draw(what), sample: draw(sample) }] : [];
}

const dots =
  (colour: string, sizePx: number, rimPx: number, rim = '#fff') =>
  (points: Point[]) => {
    const d = points.map((point) => through([point])).join('');
    return stroke(rimPx ? d : '', rim, sizePx + 2 * rimPx, ROUND) + stroke(d, colour, sizePx, ROUND);
  };

const cased = (colour: string, widthPx: number, dashes?: string) => (d: string) =>
  stroke(d, '#fff', 1.9 * widthPx, { ...ROUND, opacity: 0.9 }) +
  stroke(d, colour, widthPx, { 'stroke-dasharray': dashes });

const masts = (fill: string) => (points: Point[]) =>
  points
    .map(([x, y]) =>
      stroke(
        `${through([
          [x, y - 7],
          [x + 6, y + 4],
          [x - 6, y + 4],
        ])}Z`,
        '#fff',
        1.4,
        { ...ROUND, class: 'mast', fill },
      ),
    )
    .join('');

/** Every tree in view, or, where they would hide the map, one to each small square. */
function treeMarks({ toPixels, holds, size }: View, { land }: Subject): Marks[] {
  const all: Point[] = [];
  const spaced = new Map<number, { point: Point; lot: number }>();
  // By lot, since the first tree of each square would make any forest look planted.
  const random = seededRandom(1);
  for (const { values } of land.scene.forest.blocks) {
    for (let at = 0; at < values.length; at += STRIDE) {
      const point = toPixels([values[at], values[at + 1]]);
      if (!holds(point)) continue;
      if (all.length <= MAX_TREES) all.push(point);
      const square =
        Math.floor(point[0] / TREE_SPACING_PX) * size.height + Math.floor(point[1] / TREE_SPACING_PX);
      const lot = random();
      if (lot < (spaced.get(square)?.lot ?? 1)) spaced.set(square, { point, lot });
    }
  }
  return all.length > MAX_TREES
    ? marks(
        msg('Trees (a sample)'),
        [...spaced.values()].map(({ point }) => point),
        SAMPLE_GROVE,
        dots('#0b2e1a', 1.7, 0),
      )
    : marks(msg('Trees'), all, SAMPLE_GROVE, dots('#0b2e1a', 2.4, 0.5));
}

/** Corners closer than paper shows are left out. */
function toSvgPath({ at }: View, line: Position[]): string {
  const kept: Point[] = [];
  line.map(at).forEach(([x, y], i) => {
    const [lastX, lastY] = kept.at(-1) ?? [Infinity, Infinity];
    if (i === line.length - 1 || Math.hypot(x - lastX, y - lastY) > 0.5) kept.push([x, y]);
  });
  return through(kept);
}

const outlines = (view: View, shapes: { polygon: Position[][] }[]) =>
  shapes.flatMap(({ polygon }) => polygon.map((ring) => toSvgPath(view, ring))).join('');

const places = ({ at, holds }: View, list: { position: Position }[]) =>
  list.map(({ position }) => at(position)).filter(holds);

export const areaMarks = (view: View, { plan }: Subject): Marks[] =>
  marks(msg('Area of interest'), outlines(view, plan.areas), SAMPLE_SHAPE, cased('#1a56a0', 1.6, '6 2'));

export function mastMarks(view: View, { plan, network }: Subject): Marks[] {
  const apart = new Set(network?.groups.slice(1).flat());
  const having = (cutOff: boolean) =>
    places(
      view,
      shownTransmitters(plan).filter((each) => apart.has(stationName(each)) === cutOff),
    );
  return [
    ...marks(msg('Station: cut off'), having(true), SAMPLE_POINT, masts(LINK_COLOURS.failing)),
    ...marks(network ? msg('Station') : msg('Transmitter'), having(false), SAMPLE_POINT, masts(INK)),
  ];
}

/** Those that must be covered are cut into their parts. */
export function routeMarks(view: View, { plan: { routes = [] }, network }: Subject): Marks[] {
  const covers = network?.routes ?? [];
  const others = routes.filter((_, i) => !covers.some(({ index }) => index === i));
  const parts = (wanted: boolean) =>
    covers.flatMap((cover) => {
      const measured = new MeasuredLine(routes[cover.index].line);
      return splitRoute(cover).flatMap(({ fromM, toM, covered }) =>
        covered === wanted ? toSvgPath(view, measured.slice(fromM, toM)) : [],
      );
    });
  const road = (colour: string) => (d: string) => stroke(d, INK, 4.6, ROUND) + stroke(d, colour, 3.2);
  const broken = (d: string) =>
    road(LINK_COLOURS.failing)(d) + stroke(d, '#fff', 1, { 'stroke-dasharray': '3 3' });
  return [
    ...marks(
      msg('Route'),
      others.map(({ line }) => toSvgPath(view, line)).join(''),
      SAMPLE_LINE,
      cased('#56615b', 1.8),
    ),
    ...marks(msg('Route: covered'), parts(true).join(''), SAMPLE_LINE, road(LINK_COLOURS.passing)),
    ...marks(msg('Route: not covered'), parts(false).join(''), SAMPLE_LINE, broken),
  ];
}

const stationLinkMarks = (view: View, { backbone }: Subject): Marks[] =>
  marks(
    msg('Link between stations'),
    backbone.map(({ from, position }) => toSvgPath(view, [from, position])).join(''),
    SAMPLE_LINE,
    cased(STATION_INK, 1.4),
  );

function linkMarks(view: View, { plan, links, backbone, network }: Subject): Marks[] {
  const crowded = plan.receivers.length > CROWD;
  const statuses = Object.keys(DASHES) as LinkStatus[];
  const having = (status: LinkStatus, asDot: boolean) =>
    links.filter(
      (link) =>
        link.status === status &&
        asDot === (crowded && link.to.kind === 'receiver') &&
        !backbone.includes(link),
    );
  return [
    ...statuses.flatMap((status) =>
      marks(
        msg('Link: {status}', { status: STATUS_WORDS[status] }),
        having(status, false)
          .map(({ from, position }) => toSvgPath(view, [from, position]))
          .join(''),
        SAMPLE_LINE,
        cased(LINK_COLOURS[status], network && status === 'passing' ? 1.3 : 2, DASHES[status]),
      ),
    ),
    ...statuses.flatMap((status) =>
      marks(
        msg('Receiver: {status}', { status: STATUS_WORDS[status] }),
        places(view, having(status, true)),
        SAMPLE_POINT,
        dots(LINK_COLOURS[status], 5.5, 1, status === 'passing' ? '#fff' : INK),
      ),
    ),
    ...marks(
      msg('Receiver'),
      places(view, crowded ? [] : plan.receivers),
      SAMPLE_POINT,
      dots('#fff', 5.5, 1.5, INK),
    ),
  ];
}

/** From the bottom layer up. */
export function drawMarks(view: View, subject: Subject): Marks[] {
  const { plan } = subject;
  return [
    ...treeMarks(view, subject),
    ...marks(msg('Stand'), outlines(view, plan.stands), SAMPLE_SHAPE, cased('#1c6b45', 1.2)),
    ...marks(msg('Clearing'), outlines(view, plan.clearings), SAMPLE_SHAPE, cased('#a3620a', 1.2)),
    ...marks(
      msg('Track'),
      plan.tracks.map(({ line }) => toSvgPath(view, line)).join(''),
      SAMPLE_LINE,
      cased('#a3620a', 1.2, '5 2'),
    ),
    ...areaMarks(view, subject),
    ...routeMarks(view, subject),
    ...stationLinkMarks(view, subject),
    ...linkMarks(view, subject),
    ...mastMarks(view, subject),
  ];
}

/** The legend's entries, from the top layer down. */
export const markKeys = (all: Omit<Marks, 'markup'>[], { say }: Subject): Content =>
  all
    .toReversed()
    .map(({ name, sample }) =>
      element(
        'li',
        { markup: tag('svg', { width: 22, height: 14, 'aria-hidden': 'true' }, sample) },
        say(name),
      ),
    );
