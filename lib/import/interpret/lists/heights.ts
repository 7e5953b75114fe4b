import { RANGES, type Range } from '../../../plan/limits';
import { excerpt, metres, msg } from '../../../text/message';
import type { Answer } from '../../answers';
import type { ListOptions } from '../../reading';
import { columnsLike } from '../headers';
import { convertLengths, readWrittenLengths } from '../lengths';
import { holdsNumbers } from '../numbers';
import { median } from '../sample';
import { lengthUnit } from '../units';
import { FAR_END, firstOf, isChosen, pickColumn, placesWhere, warn, wordsOf, type Sheet } from './columns';

const UNIT = '( in)? ?(m|ft|cm|met(er|re|ro)s|feet)?';
const HEIGHT = '(height|hgt|ht|altura|hoe?he|hauteur)';
const heightOf = (thing: string) =>
  new RegExp(
    `\\b(${thing}) ?${HEIGHT}${UNIT}\\b|\\b${HEIGHT} (of |d[aeo] |de l )?(the )?(${thing})\\b|^(${thing}) ?h${UNIT}$`,
  );

const ABOVE_GROUND = /\b(h?agl|above (the )?ground|acima do (solo|chao))\b/;
const ABOVE_SEA =
  /\b([hm]?am?sl|msl|[am] [ms] (s )?l|sea|mar|nn|nhn|geoid\w*|ellips\w*|hae|altitude?|alt|elevation|elevacao|elev|ele|cota)\b|sealevel/;
const OTHER_HEIGHT = /\b(haat|average terrain|trees?|canopy|clutter|building|ground|terrain)\b/;

/** Headers that say whose height it is. */
const NAMED = [
  heightOf('antenn?a|antennen?|ant|aerial'),
  heightOf('tx|rx|transmitter|receiver|client'),
  heightOf('mast|mastro|tower|torre|pole'),
  /^(mast|mastro|tower|torre|pole) (m|ft|met(er|re|ro)s|feet)$/,
];
const BARE = new RegExp(
  `^((position|location|node|sensor|gateway|install\\w*|mount\\w*) )?(height|altura)${UNIT}$`,
);
/** It goes first where a list describes both ends. */
const OWN_END = {
  transmitters: heightOf('tx( antenn?a)?'),
  receivers: heightOf('(rx|receiver|client)( antenn?a)?'),
};

/** Where a column's usual value is greater, it is taken for altitudes: if it says only "height", and if it names the antenna. */
const [MAX_BARE_M, MAX_NAMED_M] = [150, 300];
/** Few masts are taller. */
const TALL_M = 100;

const isAboveSea = (words: string) => ABOVE_SEA.test(words) && !ABOVE_GROUND.test(words);

/** A length for each row, in metres unless the header, the user or the other rows say otherwise. */
export function readLengths(
  { table, located, options, reading }: Sheet,
  column: number,
  range: Range,
  answers: Answer[] = [],
  chosen?: ListOptions['heightUnit'],
): (number | undefined)[] {
  const measure = { perMetre: 1, range };
  const written = readWrittenLengths(table, column, located, measure, options, chosen);
  const beside = new Set(written.units.flatMap((word) => lengthUnit(word ?? '') ?? []));
  const unit = beside.size === 1 ? [...beside][0] : 'm';
  const { values } = convertLengths(table, written, located, measure, { unit, answers }, reading);
  return located.map(({ index }) => (Number.isNaN(values[index]) ? undefined : values[index]));
}

function noteAltitudes(sheet: Sheet): void {
  const { table } = sheet;
  const column = columnsLike(table, { names: [ABOVE_SEA] }).find(
    (each) => isAboveSea(wordsOf(sheet, each)) && holdsNumbers(table, each),
  );
  if (column === undefined || sheet.options.columns?.height === '') return;
  const values = { column: excerpt(table.headers[column]) };
  warn(
    sheet,
    'height',
    msg('"{column}" is a height above the sea, and is not used. Antennas get the plan’s height.', values),
  );
}

/** Each antenna's height above the ground. A height above the sea is taken only if the user insists. */
export function readHeights(sheet: Sheet): (number | undefined)[] {
  const { table, options, reading, of } = sheet;
  const column = pickColumn(
    sheet,
    'height',
    { names: [OWN_END[of], ABOVE_GROUND, ...NAMED, BARE], not: FAR_END[of] },
    (each) => {
      const words = wordsOf(sheet, each);
      return (
        !isAboveSea(words) && !OTHER_HEIGHT.test(words.replace(ABOVE_GROUND, '')) && holdsNumbers(table, each)
      );
    },
  );
  if (column === undefined) {
    noteAltitudes(sheet);
    return [];
  }
  const [words, said] = [wordsOf(sheet, column), reading.warnings.length];
  const heights = readLengths(
    sheet,
    column,
    RANGES.antennaHeightM,
    ['antennaHeightUnit'],
    options.heightUnit,
  );
  if (ABOVE_GROUND.test(words)) return heights;
  const usualM = median(heights.filter((height) => height !== undefined));
  const values = { column: excerpt(table.headers[column]), height: metres(Math.round(usualM)) };
  const named = NAMED.some((name) => name.test(words));
  if (!isChosen(sheet, 'height') && usualM > (named ? MAX_NAMED_M : MAX_BARE_M)) {
    delete reading.columns.height;
    reading.warnings.length = said;
    warn(
      sheet,
      'height',
      msg(
        '"{column}" holds values such as {height}, which look like heights above the sea, so it is not used. If they are above the ground, choose it, or add "AGL" to its header.',
        values,
      ),
    );
    return [];
  }
  const tall = placesWhere(heights, (height = 0) => height > TALL_M);
  if (isAboveSea(words))
    warn(
      sheet,
      'height',
      msg('"{column}" is read as the height above the ground, though its name suggests the sea.', values),
    );
  else if (tall.length && !isChosen(sheet, 'height'))
    warn(
      sheet,
      'height',
      msg(
        'Heights over {height} in "{column}": {count}. The first is in row {row}. Check that they are above the ground, and not the sea.',
        {
          ...firstOf(sheet, column, tall),
          height: metres(TALL_M),
        },
      ),
    );
  return heights;
}
