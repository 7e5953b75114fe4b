import { picture, tag, type Size } from '../../charts/svg';
import { isMapped } from '../../coverage/result';
import { longerSideM } from '../../geo/box';
import type { Box, Point } from '../../geo/frame';
import { boundingBox } from '../../geo/polygon';
import { NO_ELEVATION } from '../../propagation/prediction';
import { hexColour, type Rgb } from '../../render/palette';
import { packPixel } from '../../render/picture';
import { colourCoverage, type Legend } from '../../render/views';
import { msg, type Message } from '../../text/message';
import { areaMarks, drawMarks, markKeys, mastMarks } from './map-marks';
import { drawNames } from './map-names';
import { cellImage, createView, latticeBox, northArrow, scaleBar, type View } from './map-view';
import { element, section, swatch, type Content, type Html } from './markup';
import type { Subject } from './subject';

const [LARGE, SMALL] = [500, 250].map((sidePx): Size => ({ width: sidePx, height: sidePx }));
/** A grid this many times smaller than the whole plan gets a map of its own. */
const CLOSE_UP = 2.5;
const NO_VALUE: Rgb = [150, 153, 160];

type Classes = { colour: Rgb; label: Message }[];

/** `pixelAt` is asked only for cells that have a value. */
const mappedImage = (view: View, { coverage }: Subject, pixelAt: (cell: number) => number): string =>
  cellImage(view, coverage.lattice, (cell) => {
    if (coverage.extrapolated[cell] === NO_ELEVATION) return packPixel(NO_VALUE);
    return isMapped(coverage, cell) ? pixelAt(cell) : 0;
  });

export function framed(view: View, subject: Subject, title: Message, parts: string[]): Html {
  const { size } = view;
  const border = tag('rect', { ...size, fill: 'none', stroke: '#8d9691', 'stroke-width': 1.5 });
  return {
    markup: picture(size, subject.say(title), [
      ...parts,
      scaleBar(view, subject),
      northArrow(view, subject),
      border,
    ]),
  };
}

function colourKey(legend: Legend, { say, number }: Subject): Content {
  const title = element('h3', say(legend.title));
  if ('classes' in legend)
    return element(
      'ul.key',
      legend.classes.map(({ colour, label }) =>
        element('li', swatch(hexColour(colour), 'square'), say(label)),
      ),
    );
  const [low, high] = legend.range;
  const ramp = `background:linear-gradient(to right,${legend.ramp.map(hexColour).join()})`;
  return [
    title,
    { markup: tag('div', { class: 'ramp', style: ramp }) },
    element(
      'div.ticks',
      [`≤ ${number(low)}`, number((low + high) / 2), `≥ ${number(high)}`].map((text) =>
        element('span', text),
      ),
    ),
  ];
}

function powerMap(subject: Subject, box: Box, caption: Message): Html {
  const { resolved, coverage, statistics, say, place } = subject;
  const view = createView(coverage.lattice, box, LARGE);
  const { legend, pixelAt } = colourCoverage('power', coverage, resolved);
  const image = mappedImage(view, subject, pixelAt);
  const marks = drawMarks(view, subject);
  return element(
    'figure.map',
    framed(view, subject, caption, [image, ...marks.map(({ markup }) => markup), drawNames(view, subject)]),
    element(
      'figcaption',
      colourKey(legend, subject),
      element(
        'ul.key',
        markKeys(marks, subject),
        statistics.noElevation > 0 &&
          element('li', swatch(hexColour(NO_VALUE), 'square'), say(msg('No elevation'))),
      ),
      element(
        'div.note',
        element('p', say(caption)),
        element(
          'p',
          say(msg('Centre: {place} (WGS 84). The arrow shows true north.', { place: place(view.centre) })),
        ),
      ),
    ),
  );
}

export function mapSection(subject: Subject): Content {
  const { plan, coverage, say, size } = subject;
  const grid = latticeBox(coverage.lattice);
  const { frame } = createView(coverage.lattice, grid, LARGE);
  const corners: Point[] = [
    [grid[0], grid[1]],
    [grid[2], grid[3]],
  ];
  const positions = [
    ...plan.receivers.map(({ position }) => position),
    ...plan.areas.flatMap(({ polygon }) => polygon[0]),
  ];
  const whole = boundingBox([...corners, ...positions.map((position) => frame.toLocal(...position))]);
  const height = size(plan.receiver.heightM);
  return section(
    'maps',
    say(subject.network ? msg('Map of the levels') : msg('Map')),
    powerMap(
      subject,
      whole,
      {
        out: msg('The strongest transmitter, as received {height} above the ground.', { height }),
        back: msg('What the best station hears of a radio {height} above the ground.', { height }),
        both: msg('The weaker way between the best station and a radio {height} above the ground.', {
          height,
        }),
      }[coverage.direction ?? 'out'],
    ),
    longerSideM(whole) > CLOSE_UP * longerSideM(grid) &&
      powerMap(subject, grid, msg('The computed grid, enlarged.')),
  );
}

function smallMap(
  subject: Subject,
  title: Message,
  classes: Classes,
  pixelAt: (cell: number) => number,
): Html {
  const { coverage, statistics } = subject;
  const gaps = statistics.noElevation ? [{ colour: NO_VALUE, label: msg('No elevation') }] : [];
  const legend = { title, classes: [...classes, ...gaps] };
  const view = createView(coverage.lattice, latticeBox(coverage.lattice), SMALL);
  const image = mappedImage(view, subject, pixelAt);
  const marks = [...areaMarks(view, subject), ...mastMarks(view, subject)];
  return element(
    'figure.small',
    framed(view, subject, legend.title, [image, ...marks.map(({ markup }) => markup)]),
    element('figcaption', colourKey(legend, subject)),
  );
}

export function bandsMap(subject: Subject): Html {
  const { legend, pixelAt } = colourCoverage('bands', subject.coverage, subject.resolved);
  const bare: Rgb = [226, 228, 230];
  const classes = [{ colour: bare, label: msg('Meets no threshold') }];
  return smallMap(subject, legend.title, classes, (cell) => pixelAt(cell) || packPixel(bare));
}

export function extrapolationMap(subject: Subject): Html {
  const classes: Classes = [
    { colour: [178, 212, 232], label: msg('Not extrapolated') },
    { colour: [224, 130, 20], label: msg('Extrapolated') },
  ];
  const pixels = classes.map(({ colour }) => packPixel(colour));
  const { extrapolated } = subject.coverage;
  return smallMap(
    subject,
    msg('Where the map is extrapolated'),
    classes,
    (cell) => pixels[Math.sign(extrapolated[cell])],
  );
}
