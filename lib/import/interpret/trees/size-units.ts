import type { Position } from '../../../geo/frame';
import { centimetres, excerpt, metres, msg, type Message } from '../../../text/message';
import { round } from '../../../text/numbers';
import { settledBy, type Doubt } from '../../answers';
import type { ForestOptions } from '../../reading';
import { Question } from '../question';
import { quantiles, takeSample } from '../sample';
import { METRES, UNIT_NAMES, usesFeetAt, type LengthUnit } from '../units';

type DiameterUnit = NonNullable<ForestOptions['diameterUnit']>;
type HeightUnit = NonNullable<ForestOptions['heightUnit']>;

/** A column of sizes. `bare` are its values that have no unit beside them. */
export interface Sizes {
  header: string;
  stated?: LengthUnit;
  bare: number[];
  /** π for circumferences. */
  perDiameter?: number;
}

type Quantiles = (share: number) => number;

const spreadOf = ({ bare, perDiameter = 1 }: Sizes): Quantiles =>
  quantiles(takeSample(bare).map((value) => value / perDiameter));

/** The units that the diameters alone allow, the likeliest first. */
function diameterUnits(sizes: Sizes, imperial: boolean): DiameterUnit[] {
  const [at, count] = [spreadOf(sizes), sizes.bare.length];
  if (at(0.5) < 1.5 && at(0.9) < 3) return ['m'];
  // Few trunks pass 2.5 m; in a census of saplings only the largest stems betray millimetres.
  if ((count >= 20 && at(0.9) > 250) || (count >= 200 && at(0.99) > 400) || at(0.5) > 300) return ['mm'];
  // A register of giants. Millimetres seldom carry decimals, and girths are seldom taken in them.
  if (at(0.5) > 150)
    return sizes.perDiameter || sizes.bare.some((value) => value % 1) ? ['cm', 'mm'] : ['mm'];
  return imperial && at(0.5) <= 100 ? ['cm', 'in'] : ['cm'];
}

function heightUnits(sizes: Sizes, imperial: boolean): HeightUnit[] {
  const at = spreadOf(sizes);
  if (at(0.5) <= 60) return imperial ? (at(0.95) > 90 ? ['ft'] : ['m', 'ft']) : ['m'];
  if (imperial && at(0.95) <= 380) return ['ft'];
  return at(0.95) <= 600 ? ['dm'] : ['cm'];
}

/** How many times as tall a tree is as a usual one of its diameter, which stands 10 m at 10 cm and 34 m at 75 cm. */
const stature = (diameterCm: number, heightM: number) => heightM / (1.3 + 2 * diameterCm ** 0.65);

/** From the squat trees of streets to the slender ones of a crowded stand. */
const USUAL_STATURE = [0.25, 2.2];
const [MIN_STATURE, MAX_STATURE] = [0.2, 2.6];

/** A warning if trees of these usual sizes cannot exist, as when a column holds the numbers of classes. */
export function shapeWarning(diameterCm: number, heightM: number): Doubt | undefined {
  const share = stature(diameterCm, heightM);
  if (!(share < MIN_STATURE || share > MAX_STATURE)) return undefined;
  return settledBy(
    ['height', 'diameterUnit', 'heightUnit'],
    msg(
      'The usual tree here is {diameter} thick and {height} tall, which is a strange shape. Check the units, and that no column holds classes.',
      {
        diameter: centimetres(round(diameterCm, 1)),
        height: metres(round(heightM, 1)),
      },
    ),
  );
}

interface Units {
  diameterUnit?: LengthUnit;
  heightUnit?: LengthUnit;
}

const isImperial = (unit?: LengthUnit) => unit === 'in' || unit === 'ft';

function label({ diameterUnit, heightUnit }: Units): Message {
  const [trunks, heights] = [diameterUnit, heightUnit].map((unit) => unit && UNIT_NAMES[unit]);
  if (trunks && heights) return msg('Trunks in {trunks}, heights in {heights}', { trunks, heights });
  return trunks ? msg('Trunks in {trunks}', { trunks }) : msg('Heights in {heights}', { heights: heights! });
}

function ask(readings: Units[], trunks?: Sizes, heights?: Sizes): never {
  const open = [trunks, heights].map((sizes) =>
    sizes && !sizes.stated && sizes.bare.length ? sizes : undefined,
  );
  const choices = readings.map(({ diameterUnit, heightUnit }) => {
    const options = {
      diameterUnit: open[0] && (diameterUnit as DiameterUnit),
      heightUnit: open[1] && (heightUnit as HeightUnit),
    };
    return { label: label(options), options };
  });
  const columns = open.flatMap((sizes) => (sizes ? `"${excerpt(sizes.header)}"` : [])).join(', ');
  throw new Question(
    'units',
    settledBy(
      ['diameterUnit', 'heightUnit'],
      msg(
        'No unit is given for {columns}, and the values can be read in more than one way. Choose the units.',
        { columns },
      ),
    ),
    choices,
  );
}

/**
 * The units of an inventory's trunks and heights, judged together by their sizes, the shape of tree that they make and
 * where the trees stand. Inches and feet go together.
 * @throws Question if two readings are plausible.
 */
export function chooseSizeUnits(place: Position, trunks?: Sizes, heights?: Sizes): Units {
  const stated = [trunks?.stated, heights?.stated].filter(Boolean);
  const unitsOf = (
    sizes: Sizes | undefined,
    guess: (sizes: Sizes, imperial: boolean) => LengthUnit[],
    imperial: boolean,
  ) => (sizes && !sizes.stated && sizes.bare.length ? guess(sizes, imperial) : [sizes?.stated]);
  function readings(imperial: boolean): Units[] {
    const all = unitsOf(trunks, diameterUnits, imperial).flatMap((diameterUnit) =>
      unitsOf(heights, heightUnits, imperial).map((heightUnit) => ({ diameterUnit, heightUnit })),
    );
    const matched = all.filter(
      ({ diameterUnit, heightUnit }) =>
        !diameterUnit || !heightUnit || isImperial(diameterUnit) === isImperial(heightUnit),
    );
    return matched.length ? matched : all;
  }
  const [trunk, height] = [trunks, heights].map((sizes) => (sizes ? spreadOf(sizes)(0.5) : NaN));
  const statureOf = ({ diameterUnit, heightUnit }: Units) =>
    diameterUnit && heightUnit
      ? stature(100 * trunk * METRES[diameterUnit], height * METRES[heightUnit])
      : NaN;
  const isUsual = (units: Units) =>
    statureOf(units) >= USUAL_STATURE[0] && statureOf(units) <= USUAL_STATURE[1];

  const local = readings(stated.length ? stated.some(isImperial) : usesFeetAt(place));
  if (local.length === 1) {
    // Abroad, inches and feet are thought of only if the metric reading is a strange one.
    const strange = statureOf(local[0]) > MAX_STATURE || (local[0].heightUnit === 'dm' && !trunks?.stated);
    const imperial = readings(true).find(({ heightUnit }) => heightUnit === 'ft' && !heights?.stated);
    const rival = strange && local[0].diameterUnit !== 'mm' && imperial && (isUsual(imperial) || !trunks);
    return rival ? ask([local[0], imperial], trunks, heights) : local[0];
  }
  const usual = local.filter(isUsual);
  // Giants of a usual height need no question, although slender poles could be read into them.
  if (usual.length === 1 || (usual[0]?.diameterUnit === 'cm' && usual[1].diameterUnit === 'mm'))
    return usual[0];
  return ask(usual.length ? usual : local, trunks, heights);
}
