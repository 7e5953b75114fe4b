// The maps of a network, framed on what it serves.
import { label, stroke, through } from '../../../charts/svg';
import { isMapped } from '../../../coverage/result';
import { longerSideM, widened } from '../../../geo/box';
import { longitudeNear, type Box, type Position } from '../../../geo/frame';
import { latticePoint } from '../../../geo/lattice';
import { boundingBox } from '../../../geo/polygon';
import { bilinear } from '../../../geo/raster';
import { statusOf } from '../../../links/status';
import { positionsOf } from '../../../plan/extent';
import { usesCover } from '../../../plan/models';
import { shownTransmitters } from '../../../plan/plan';
import { NO_ELEVATION } from '../../../propagation/prediction';
import { hexColour, type Rgb } from '../../../render/palette';
import { marginsOf } from '../../../render/views';
import { dataName } from '../../../text/data-names';
import { msg, type Message } from '../../../text/message';
import { roundStep } from '../../../text/numbers';
import { listSources } from '../../../world/sources';
import { areaMarks, drawMarks, markKeys, mastMarks, routeMarks } from '../map-marks';
import { drawNames } from '../map-names';
import { createView, INK, type View } from '../map-view';
import { framed } from '../maps';
import { element, section, swatch, type Content } from '../markup';
import type { NetworkSubject } from '../subject';
import { directionNotes } from '../summary';
import { backdropImage, CONTOUR_COLOUR, forestColour, OPEN_COLOUR, sampleBackdrop } from './backdrop';

/** Each map's width, and its least and greatest height. */
const SIZES_PX = { land: [673, 420, 800], signal: [500, 260, 500] };
/** A map shows so much more than its things on each side, and no less than so many metres. */
const RIM = { share: 0.04, leastM: 60 };

function viewOf({ plan, land, coverage }: NetworkSubject, [widthPx, leastPx, mostPx]: number[]): View {
  const positions = [
    ...positionsOf([...shownTransmitters(plan), ...plan.receivers]),
    ...plan.areas.flatMap(({ polygon }) => polygon[0]),
    ...(plan.routes ?? []).flatMap(({ line, target }) => (target === false ? [] : line)),
  ];
  const held = boundingBox(
    (positions.length ? positions : positionsOf(plan.transmitters)).map((position) =>
      land.frame.toLocal(...position),
    ),
  );
  const box: Box = widened(held, Math.max(RIM.leastM, RIM.share * longerSideM(held)));
  const heightPx = (widthPx * (box[3] - box[1])) / (box[2] - box[0]);
  return createView(coverage.lattice, box, {
    width: widthPx,
    height: Math.round(Math.max(leastPx, Math.min(mostPx, heightPx))),
  });
}

/** Lines of latitude and longitude, named at the top and on the left. */
function graticule({ frame, box, centre, at, size }: View, { degrees }: NetworkSubject): string {
  const [[west, south], [east, north]] = [frame.toPosition(box[0], box[1]), frame.toPosition(box[2], box[3])];
  const spans = [
    [longitudeNear(west, centre[0]), longitudeNear(east, centre[0])],
    [south, north],
  ];
  const look = {
    'font-size': 8.5,
    stroke: '#fff',
    'stroke-width': 2.5,
    'stroke-opacity': 0.8,
    'paint-order': 'stroke',
  };
  return spans
    .flatMap(([low, high], axis) => {
      const step = roundStep((high - low) / 2.5);
      const first = Math.ceil(low / step);
      return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => {
        const angle = (first + i) * step;
        const [from, to] = spans[1 - axis];
        const line = [-0.2, 0, 0.5, 1, 1.2].map((share) => from + share * (to - from));
        const points = line.map((other) => at((axis ? [other, angle] : [angle, other]) as Position));
        const [x, y] = axis ? [4, points[1][1] - 3] : [points[3][0] + 3, 11];
        const text = degrees(
          axis ? angle : longitudeNear(angle, 0),
          axis,
          Math.max(0, -Math.floor(Math.log10(step))),
        );
        const fits = axis ? y > 24 && y < size.height - 36 : x < size.width - 90;
        return stroke(through(points), INK, 0.4, { opacity: 0.35 }) + (fits ? label(text, x, y, look) : '');
      });
    })
    .join('');
}

const colourKey = (colour: Rgb, name: Message, { say }: NetworkSubject) =>
  element('li', swatch(hexColour(colour), 'square'), say(name));

/** Whose data the map shows. */
function listCredits({ plan, say }: NetworkSubject): string[] {
  const { terrain, canopyMap } = plan;
  return [
    [
      plan.ground === 'terrain' && terrain && msg('Terrain: {name}.', { name: terrain.name }),
      usesCover(plan) && canopyMap && msg('Canopy: {name}.', { name: dataName(canopyMap.name) }),
      msg('All else is from the plan. Drawn by Understory, in WGS 84, with an arrow for true north.'),
    ]
      .flatMap((note) => (note ? say(note) : []))
      .join(' '),
    ...listSources(plan).flatMap(({ credit }) => credit ?? []),
  ];
}

export function siteMapSection(subject: NetworkSubject): Content {
  const { land, say, size, language } = subject;
  const view = viewOf(subject, SIZES_PX.land);
  const backdrop = sampleBackdrop(view, land, language);
  const { canopyM, relief, lattice } = backdrop;
  const greens = Array.from({ length: 64 }, (_, heightM) => forestColour(heightM));
  const colourAt = (column: number, row: number) =>
    greens[Math.min(63, Math.round(canopyM?.[row * lattice.columns + column] || 0))];
  const marks = drawMarks(view, subject);
  const title = msg('The sites, the hills and the forest');
  return section(
    'page',
    say(msg('Map')),
    element(
      'figure.wide',
      framed(view, subject, title, [
        backdropImage(view, backdrop, colourAt, 0.55),
        graticule(view, subject),
        ...marks.map(({ markup }) => markup),
        drawNames(view, subject),
      ]),
      element(
        'figcaption',
        element(
          'ul.key',
          markKeys(marks, subject),
          canopyM && colourKey(forestColour(25), msg('Forest, darker where taller'), subject),
          relief &&
            markKeys(
              [
                {
                  name: msg('Contours every {height}', { height: size(relief.contourM) }),
                  sample: stroke('M2 9Q11 2 20 8', hexColour(CONTOUR_COLOUR), 0.8),
                },
              ],
              subject,
            ),
        ),
        element(
          'div.note',
          listCredits(subject).map((credit) => element('p', credit)),
        ),
      ),
    ),
  );
}

const SIGNAL = {
  passing: { colour: [150, 203, 236], name: msg('Passes') },
  marginal: { colour: [250, 222, 140], name: msg('Heard, but not reliably') },
  failing: { colour: OPEN_COLOUR, name: msg('No signal') },
  unknown: { colour: [205, 205, 208], name: msg('Not computed') },
} satisfies Record<string, { colour: Rgb; name: Message }>;

/** Where the plan's receiver passes. */
export function signalMap(subject: NetworkSubject): Content {
  const { resolved, plan, land, coverage, say, sayAll, size, language } = subject;
  const view = viewOf(subject, SIZES_PX.signal);
  const backdrop = sampleBackdrop(view, land, language);
  const { columns, rows, cellM, firstColumn, firstRow } = coverage.lattice;
  const marginAt = marginsOf(coverage, resolved);
  const marginsDb = Float32Array.from(coverage.receivedDbm, (_, cell) =>
    isMapped(coverage, cell) && coverage.extrapolated[cell] !== NO_ELEVATION
      ? Math.max(-100, marginAt(cell))
      : NaN,
  );
  const used = new Set<keyof typeof SIGNAL>();
  function colourAt(column: number, row: number): Rgb {
    const [eastM, northM] = latticePoint(backdrop.lattice, column + 0.5, row + 0.5);
    const db = bilinear(
      marginsDb,
      columns,
      rows,
      eastM / cellM - firstColumn - 0.5,
      northM / cellM - firstRow - 0.5,
    );
    const status = statusOf(db, plan.fadeMarginDb);
    used.add(status);
    return SIGNAL[status].colour;
  }
  const image = backdropImage(view, backdrop, colourAt, 0);
  const marks = [...areaMarks(view, subject), ...routeMarks(view, subject), ...mastMarks(view, subject)];
  const caption = msg('The signal for a radio {height} above the ground.', {
    height: size(plan.receiver.heightM),
  });
  return element(
    'figure.map',
    framed(view, subject, caption, [
      image,
      ...marks.map(({ markup }) => markup),
      drawNames(view, subject, true),
    ]),
    element(
      'figcaption',
      element(
        'ul.key',
        (Object.keys(SIGNAL) as (keyof typeof SIGNAL)[]).map(
          (status) => used.has(status) && colourKey(SIGNAL[status].colour, SIGNAL[status].name, subject),
        ),
        markKeys(marks, subject),
      ),
      element('p.note', say(caption), ` ${sayAll(directionNotes(subject))}`),
    ),
  );
}
