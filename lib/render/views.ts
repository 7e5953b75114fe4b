import { chanceOfMeeting, reliabilityLevelDbm } from '../analysis/reliability';
import { mapBudgets } from '../coverage/budgets';
import { meets, serversOf, type Coverage } from '../coverage/result';
import { withLocating } from '../land/flights';
import { errorSpread, measuredInCells } from '../land/range';
import type { ResolvedPlan } from '../land/resolve';
import { hasCover } from '../plan/forest';
import { usesCover } from '../plan/models';
import { shownTransmitters } from '../plan/plan';
import { metres, msg, type Message } from '../text/message';
import { round, roundStep } from '../text/numbers';
import { marginRangeDb, powerRangeDbm } from './colour-range';
import { rampColour, serverColour, thresholdColour, type Rgb } from './palette';
import { packPixel, type Contours, type Field } from './picture';
import type { ViewId } from './view-names';

export type Legend = { title: Message } & (
  | { ramp: Rgb[]; range: [number, number]; contours?: Contours }
  | { classes: { colour: Rgb; label: Message }[] }
);

/** A way to colour a computed map. */
export interface Colouring {
  legend: Legend;
  /** Asked only for cells that have a value. */
  pixelAt(cell: number): number;
  /** The quantity that says where it is clear, and where lines run. */
  field?: Field;
}

export interface ViewOptions {
  /** The ends of the power ramp. Without them it fits the thresholds and the map. */
  rangeDbm?: [number, number];
  markExtrapolated?: boolean;
  /** From `compareCoverage`, for the difference view. */
  differenceDb?: Float32Array;
  /** The level to meet in the reliability view. Without it, the lowest threshold, or else the sensitivity. */
  reliabilityDbm?: number;
}

/** Orange through white to blue: short of the mark, and past it. */
const DIVERGING: Rgb[] = [
  [140, 62, 6],
  [224, 130, 20],
  [247, 240, 225],
  [103, 169, 207],
  [26, 86, 160],
];

function ramp(
  title: Message,
  range: [number, number],
  valueAt: (cell: number) => number,
  stops?: Rgb[],
  contours?: Contours,
): Colouring {
  const colours = Array.from({ length: 256 }, (_, i) => rampColour(i / 255, stops));
  const pixels = Uint32Array.from(colours, (colour) => packPixel(colour));
  const [low, scale] = [range[0], 255 / (range[1] - range[0])];
  return {
    legend: { title, range, ramp: colours.filter((_, i) => i % 17 === 0), contours },
    field: contours && { ...contours, valueAt },
    pixelAt: (cell) => pixels[Math.max(0, Math.min(255, (valueAt(cell) - low) * scale + 0.5)) | 0],
  };
}

/** A class past the end of the list is left clear. */
function classes(
  title: Message,
  list: { colour: Rgb; label: Message }[],
  classAt: (cell: number) => number,
): Colouring {
  const pixels = Uint32Array.from([...list.map(({ colour }) => packPixel(colour)), 0]);
  return { legend: { title, classes: list }, pixelAt: (cell) => pixels[classAt(cell)] };
}

type Paint = (coverage: Coverage, resolved: ResolvedPlan, options: ViewOptions) => Colouring;

const LEVEL_TITLES = {
  out: msg('Received power, dBm'),
  back: msg('Received at the station, dBm'),
  both: msg('The weaker way, dBm'),
};

const levelTitle = ({ direction }: Pick<Coverage, 'direction'>): Message => LEVEL_TITLES[direction ?? 'out'];

/** For each station, the level at which it gives no margin. */
const listNeedsDbm = (coverage: Coverage, resolved: ResolvedPlan): number[] =>
  mapBudgets({ ...resolved, direction: coverage.direction ?? 'out' }).map(({ neededDbm }) => neededDbm);

/** Gives that level for a cell. On the way back, it is its station's. */
function needsOf(coverage: Coverage, resolved: ResolvedPlan): (cell: number) => number {
  const [needsDbm, server] = [listNeedsDbm(coverage, resolved), serversOf(coverage)];
  return (cell) => needsDbm[server?.[cell] ?? 0];
}

/** Gives a cell's level over what its radio needs. */
export function marginsOf(coverage: Coverage, resolved: ResolvedPlan): (cell: number) => number {
  const [{ receivedDbm }, neededDbm] = [coverage, needsOf(coverage, resolved)];
  return (cell) => receivedDbm[cell] - Math.fround(neededDbm(cell));
}

/** Under this level there is no signal: nothing hears it, and no threshold asks about it. */
const floorDbmOf = (coverage: Coverage, resolved: ResolvedPlan): number =>
  Math.min(...resolved.plan.thresholdsDbm, ...listNeedsDbm(coverage, resolved));

/** The ends of the power ramp, unless the user sets them. */
export const fittedRangeDbm = (coverage: Coverage, resolved: ResolvedPlan): [number, number] =>
  powerRangeDbm(resolved.plan, coverage, floorDbmOf(coverage, resolved));

/** A range of the user's that starts lower shows weaker levels too. */
const power: Paint = (coverage, resolved, { rangeDbm }) => {
  const { receivedDbm } = coverage;
  return ramp(
    levelTitle(coverage),
    rangeDbm ?? fittedRangeDbm(coverage, resolved),
    (cell) => receivedDbm[cell],
    undefined,
    {
      floor: Math.min(floorDbmOf(coverage, resolved), rangeDbm?.[0] ?? Infinity),
      lines: resolved.plan.thresholdsDbm,
      fadeOver: 25,
    },
  );
};

const bands: Paint = (coverage, { plan: { thresholdsDbm } }) => {
  const { receivedDbm } = coverage;
  const levels = [...new Set(thresholdsDbm)].sort((a, b) => b - a);
  const list = levels.map((level) => ({
    colour: thresholdColour(level, levels),
    label: msg('≥ {level}', { level }),
  }));
  const colouring = classes(levelTitle(coverage), list, (cell) => {
    let band = 0;
    while (band < levels.length - 1 && !meets(receivedDbm[cell], levels[band])) band++;
    return band;
  });
  if (!levels.length) return colouring;
  return {
    ...colouring,
    field: { floor: levels.at(-1)!, lines: levels, valueAt: (cell) => receivedDbm[cell] },
  };
};

/** The least count of each class. Cover puts tens of trunks on a ray where listed trees put a few. */
const TREE_CLASSES = { few: [0, 1, 2, 3, 5, 10], many: [0, 1, 3, 10, 30, 100] };

const trees: Paint = ({ treesCrossed }, { plan }) => {
  const starts = TREE_CLASSES[usesCover(plan) && (hasCover(plan) || plan.stands.length) ? 'many' : 'few'];
  const list = starts.map((least, i) => {
    const most = starts[i + 1] - 1;
    const text = most === least ? `${least}` : most ? `${least}–${most}` : `${least}+`;
    return { colour: rampColour(1 - i / (starts.length - 1)), label: { text } };
  });
  const top = starts.at(-1)!;
  const classOf = Array.from({ length: top + 1 }, (_, count) =>
    starts.findLastIndex((least) => least <= count),
  );
  return classes(msg('Trees crossed'), list, (cell) => classOf[Math.min(top, treesCrossed[cell])]);
};

/** Ground that misses by more than this is left clear, and so is ground with less than this chance. */
const [FAR_SHORT_DB, NO_CHANCE_PERCENT] = [20, 5];

const margin: Paint = (coverage, resolved) => {
  const marginDb = marginsOf(coverage, resolved);
  return ramp(msg('Margin over sensitivity, dB'), marginRangeDb(coverage, marginDb), marginDb, DIVERGING, {
    floor: -FAR_SHORT_DB,
    lines: [0, resolved.fadeMarginDb],
  });
};

const reliability: Paint = (coverage, resolved, { reliabilityDbm = reliabilityLevelDbm(resolved.plan) }) => {
  const level = {
    text: reliabilityDbm < 0 ? '−{size}' : '{size}',
    values: { size: Math.abs(reliabilityDbm) },
  };
  const { receivedDbm, forestDb, hillsDb, lattice } = coverage;
  const [spreadDbOf, measuredAt] = [
    errorSpread(resolved),
    measuredInCells(resolved, lattice, serversOf(coverage)),
  ];
  const spread = round(spreadDbOf(0), 1);
  return ramp(
    forestDb
      ? msg('Chance of {level} dBm or more, % (spread {spread} dB, and more in forest and behind hills)', {
          level,
          spread,
        })
      : msg('Chance of {level} dBm or more, % (spread {spread} dB)', { level, spread }),
    [0, 100],
    (cell) =>
      100 *
      chanceOfMeeting(
        receivedDbm[cell] - reliabilityDbm,
        spreadDbOf(forestDb?.[cell] ?? 0, hillsDb?.[cell], measuredAt(cell)),
      ),
    DIVERGING,
    { floor: NO_CHANCE_PERCENT, lines: [50, 90] },
  );
};

const whereHeard = (coverage: Coverage, resolved: ResolvedPlan): Field => ({
  floor: 0,
  lines: [],
  valueAt: marginsOf(coverage, resolved),
});

const server: Paint = (coverage, resolved) => {
  const { plan } = resolved;
  // Hiding one transmitter leaves the others their colours.
  const list = shownTransmitters(plan).map((transmitter) => ({
    colour: serverColour(plan.transmitters.indexOf(transmitter)),
    label: { text: '{id}', values: { id: transmitter.id } },
  }));
  const servers = serversOf(coverage);
  return {
    ...classes(msg('Strongest transmitter'), list, (cell) => Math.min(list.length, servers?.[cell] ?? 0)),
    field: whereHeard(coverage, resolved),
  };
};

const heard: Paint = (coverage, resolved) => {
  const list = ['1', '2', '3', '4+'].map((text, i) => ({ colour: rampColour((i + 1) / 4), label: { text } }));
  return {
    ...classes(
      msg('Stations heard, even faintly'),
      list,
      (cell) => Math.max(1, Math.min(4, coverage.heard?.[cell] ?? 1)) - 1,
    ),
    field: whereHeard(coverage, resolved),
  };
};

const FIX_CLASSES = 5;

/** In round steps around the usual error. It is clear where a tag cannot be located. */
const locate: Paint = ({ fixErrorM = new Float32Array() }) => {
  const located = fixErrorM.filter((errorM, cell) => cell % 7 === 0 && errorM < Infinity).sort();
  const limitsM = [roundStep(2 * (located[Math.floor(located.length / 50)] ?? 50))];
  while (limitsM.length < FIX_CLASSES - 1) limitsM.push(roundStep(2.6 * limitsM.at(-1)!));
  const list = [
    ...limitsM.map((limitM) => msg('≤ {distance}', { distance: metres(limitM) })),
    msg('worse'),
  ].map((label, i) => ({ colour: rampColour(1 - i / (FIX_CLASSES - 1)), label }));
  return classes(msg('Error of a tag’s position'), list, (cell) => {
    if (!(fixErrorM[cell] < Infinity)) return FIX_CLASSES;
    let at = 0;
    while (fixErrorM[cell] > limitsM[at]) at++;
    return at;
  });
};

/** Clear where there is no value. */
const difference: Paint = (_coverage, _resolved, { differenceDb = new Float32Array() }) => {
  const { legend, pixelAt } = ramp(
    msg('Change from the plan, dB'),
    [-20, 20],
    (cell) => differenceDb[cell],
    DIVERGING,
  );
  return {
    legend,
    pixelAt: (cell) => (cell >= differenceDb.length || Number.isNaN(differenceDb[cell]) ? 0 : pixelAt(cell)),
  };
};

/** Of a site search, the places that come within so many decibels of the best. */
const NEARLY_DB = [2, 6];

/** Only the best places are coloured, in blue if the search succeeded and otherwise in orange. */
export function colourPlaces(spareDb: Float32Array, reached: boolean): Colouring {
  const bestDb = spareDb.reduce((best, db) => (db > best ? db : best), -Infinity);
  const list = NEARLY_DB.map((db, i) => ({
    colour: DIVERGING[reached ? 4 - i : i],
    label: msg('within {db} dB', { db }),
  }));
  return classes(msg('Places nearly as good'), list, (cell) => {
    const at = NEARLY_DB.findIndex((db) => spareDb[cell] >= bestDb - db);
    return at < 0 ? list.length : at;
  });
}

/** The plan as a view needs its map computed. */
export const forView = (resolved: ResolvedPlan, view?: ViewId): ResolvedPlan =>
  view === 'locate' ? withLocating(resolved) : resolved;

const PAINTS: Record<ViewId, Paint> = {
  power,
  bands,
  trees,
  margin,
  reliability,
  server,
  heard,
  locate,
  difference,
};

/** A view's colours for every cell of the lattice: clear beyond the radius and with no signal, and hatched where asked. */
export function colourCoverage(
  view: ViewId,
  coverage: Coverage,
  resolved: ResolvedPlan,
  options: ViewOptions = {},
): Colouring {
  const { legend, pixelAt, field } = PAINTS[view](coverage, resolved, options);
  const {
    receivedDbm,
    extrapolated,
    lattice: { columns },
  } = coverage;
  const marked = options.markExtrapolated && (view !== 'difference' || options.differenceDb);
  const stripe = Math.max(1, Math.round(columns / 400));
  const hatched = (cell: number) =>
    extrapolated[cell] && Math.floor(((cell % columns) + Math.floor(cell / columns)) / stripe) % 5 === 0;
  const floor = Math.fround(field?.floor ?? 0);
  return {
    legend,
    field,
    pixelAt(cell) {
      if (Number.isNaN(receivedDbm[cell])) return 0;
      const pixel = marked && hatched(cell) ? 0xffffffff : pixelAt(cell);
      // A clear cell keeps its colour, for a screen that draws the edge between cells.
      return field && field.valueAt(cell) < floor ? pixel & 0xffffff : pixel;
    },
  };
}
