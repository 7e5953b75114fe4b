import { RANGES, type Range } from '../../../plan/limits';
import type { Antenna } from '../../../radio/antenna-types';
import { excerpt, msg } from '../../../text/message';
import { plainMinus } from '../../../text/numbers';
import { cellText, filledCells } from '../cells';
import { columnsLike } from '../headers';
import { FAR_END, isChosen, pickColumn, placesWhere, textsIn, warn, wordsOf, type Sheet } from './columns';
import { convertFigures, type Written } from './figures';

/** As a beam has them in a project file that states neither. */
const USUAL = { beamwidthDeg: 60, frontToBackDb: 20 };

const COMPASS = 'N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW'.split(' ');
const OMNI =
  /omni|\boni|collinear|colinear|whip|ground ?plane|monopole|dipol[eo]|vertical$|^nd$|non.?directional/i;
const DIRECTIONAL =
  /yagi|se[c]?tor|panel|painel|dish|beam|patch|log.?periodic|(?<!omni.?|oni|non.?)dire[c]?[ct]ional/i;

function readAngle(text: string | undefined): Written | undefined {
  if (!text || OMNI.test(text)) return undefined;
  const point = COMPASS.indexOf(text.toUpperCase());
  if (point >= 0) return { value: 22.5 * point };
  const digits = /^([-+]?\d+(?:[.,]\d+)?)\s*([°º]|deg(rees)?|graus)?\s*T?$/i.exec(plainMinus(text))?.[1];
  return { value: digits ? Number(digits.replace(',', '.')) : NaN };
}

function readAngles(
  sheet: Sheet,
  role: 'azimuth' | 'tilt' | 'beamwidth',
  names: RegExp[],
  not: RegExp,
  range: Range,
) {
  const holdsAngles = (column: number) =>
    !FAR_END.transmitters.test(wordsOf(sheet, column)) &&
    filledCells(sheet.table, column).some((cell) => Number.isFinite(readAngle(cellText(cell))?.value));
  const column = pickColumn(sheet, role, { names, not }, holdsAngles);
  return column === undefined
    ? []
    : convertFigures(sheet, column, textsIn(sheet, column).map(readAngle), { unit: '°', range });
}

function readKinds(sheet: Sheet) {
  const names = [
    /^(antenn?a|ant|aerial)( ?(type|model|pattern|kind))?$|^tipo de antena$/,
    /^(pattern|type|tipo)$/,
  ];
  const namesKinds = (column: number) =>
    filledCells(sheet.table, column).some(
      (cell) => OMNI.test(String(cell)) || DIRECTIONAL.test(String(cell)),
    );
  return textsIn(sheet, pickColumn(sheet, 'antenna', { names }, namesKinds));
}

/** A beam for each row that has an azimuth, unless something shows that its antenna has no direction. */
export function readBeams(sheet: Sheet): (Antenna | undefined)[] {
  const { table, reading } = sheet;
  // Beside a distance, a bearing is the way to the node, and not where it points.
  const hasDistances = columnsLike(table, { names: [/\b(distance|distancia|dist)\b/] }).length > 0;
  const names = [
    /\b(azimuth|azimute?|azi|az)\b|\bantenn?a (bearing|direction|heading)\b/,
    ...(hasDistances ? [] : [/^(bearing|direction|direcao|aim)( deg\w*)?$/]),
  ];
  const azimuths = readAngles(sheet, 'azimuth', names, /\b(width|beamwidth|sun|solar)\b/, RANGES.bearingDeg);
  const kinds = readKinds(sheet);
  const isDirectional = (i: number) => DIRECTIONAL.test(kinds[i] ?? '');
  const unaimed = placesWhere(kinds, (_, i) => isDirectional(i) && azimuths[i] === undefined);
  if (unaimed.length)
    warn(
      sheet,
      'azimuth',
      msg('Directional antennas that have no azimuth, and so get their gain all round: {count}.', {
        count: unaimed.length,
      }),
    );
  if (!azimuths.length && !isChosen(sheet, 'tilt') && !isChosen(sheet, 'beamwidth')) return [];
  const widths = readAngles(
    sheet,
    'beamwidth',
    [/\bh?(beam ?width|hpbw|hbw|abertura)\b/],
    /\b(v|vert\w*|elev\w*)\b/,
    [0, 360],
  );
  const tilts = readAngles(
    sheet,
    'tilt',
    [/\b((down ?)?tilt|tlt|inclinacao)\b/],
    /\b(solar|up)\b/,
    RANGES.tiltDeg,
  );
  const allZero = !isChosen(sheet, 'azimuth') && azimuths.every((azimuth = 0) => azimuth % 360 === 0);
  const beams = azimuths.map((azimuth, i): Antenna | undefined => {
    const width = widths[i] || undefined;
    const allRound =
      (OMNI.test(kinds[i] ?? '') && !isDirectional(i)) || (width ?? 0) > RANGES.beamwidthDeg[1];
    if (azimuth === undefined || allRound || (allZero && !width && !isDirectional(i))) return undefined;
    const beamwidthDeg = Math.max(width ?? USUAL.beamwidthDeg, RANGES.beamwidthDeg[0]);
    return {
      type: 'beam',
      ...USUAL,
      beamwidthDeg,
      bearingDeg: (azimuth + 360) % 360,
      tiltDeg: tilts[i] ?? 0,
    };
  });
  const column = excerpt(reading.columns.azimuth);
  const count = (holds: (beam: Antenna | undefined, i: number) => unknown) =>
    placesWhere(beams, holds).length;
  const passedOver = count((beam, i) => !beam && azimuths[i] !== undefined);
  const assumed = count((beam, i) => beam && !widths[i]);
  const north = count((beam, i) => beam?.bearingDeg === 0 && !widths[i] && !isDirectional(i));
  if (passedOver)
    warn(
      sheet,
      'azimuth',
      allZero
        ? msg(
            '"{column}" holds only zeros, so it makes no antenna a beam. If they do point north, give their beam width.',
            { column },
          )
        : msg('Antennas that have an azimuth but radiate all round, and are not made beams: {count}.', {
            count: passedOver,
          }),
    );
  if (assumed)
    warn(
      sheet,
      'beamwidth',
      msg('Antennas that have an azimuth but no beam width, and become beams {width}° wide: {count}.', {
        count: assumed,
        width: USUAL.beamwidthDeg,
      }),
    );
  if (north)
    warn(
      sheet,
      'azimuth',
      msg(
        'Beams that point north because their azimuth is 0: {count}. For an antenna with no direction, leave it empty.',
        { count: north },
      ),
    );
  if (count((beam) => beam && beam.tiltDeg < 0))
    warn(sheet, 'tilt', msg('A negative tilt is read as pointing up. If it means down, remove the minus.'));
  return beams;
}
