import { distanceM } from '../../../geo/frame';
import { MAST_SPAN_M, type ListedRadio } from '../../../plan/edits/lists/listed';
import { msg } from '../../../text/message';
import { firstOf, pickColumn, textsIn, warn, wordsOf, type Sheet } from './columns';

const NAMES = [/^(station|estacao)( ?(id|name))?$/, /^(mast|mastro|tower|torre|site)( ?(id|name))?$/];

/** The places in the list that share each key. */
function groupPlaces(keys: (string | undefined)[]): number[][] {
  const groups = new Map<string, number[]>();
  keys.forEach((key, place) => {
    if (key !== undefined) (groups.get(key) ?? groups.set(key, []).get(key)!).push(place);
  });
  return [...groups.values()];
}

/** The words that names such as "Ridge north" and "Ridge east" begin with, or else the first name. */
function sharedName(names: string[]): string {
  const [first, ...others] = names.map((name) => name.split(/(?=[\s_-])/));
  const end = first.findIndex((word, i) => others.some((words) => words[i] !== word));
  return (end > 0 ? first.slice(0, end) : first).join('').replace(/[\s_-]+$/, '') || names[0];
}

/** Gives the antennas of one mast the same `station`: by a column, or else by their having one position and azimuths. */
export function readMasts(sheet: Sheet, points: ListedRadio[]): void {
  const strays = (column: number) =>
    groupPlaces(textsIn(sheet, column)).flatMap((places) =>
      places.filter((place) => distanceM(points[places[0]].position, points[place].position) > MAST_SPAN_M),
    );
  // A "site" may be a whole valley, and a "mast" may be its height.
  const column = pickColumn(sheet, 'station', { names: NAMES }, (each) => {
    const words = wordsOf(sheet, each);
    if (NAMES[0].test(words)) return true;
    const texts = textsIn(sheet, each);
    return groupPlaces(texts).some(({ length }) => length > 1) && !strays(each).length;
  });
  if (column !== undefined) {
    const [texts, apart] = [textsIn(sheet, column), strays(column).sort((a, b) => a - b)];
    for (const place of apart) texts[place] = undefined;
    const givesNames = sheet.reading.columns.name === sheet.reading.columns.station;
    for (const places of groupPlaces(texts))
      if (places.length > 1 || !givesNames) for (const place of places) points[place].station = texts[place];
    if (apart.length)
      warn(
        sheet,
        'station',
        msg(
          'Rows that lie too far from the rest of their station to share its mast, and stand alone: {count}. The first is "{text}" in row {row}.',
          firstOf(sheet, column, apart),
        ),
      );
  }
  if (sheet.options.columns?.station === '') return;
  const masts = groupPlaces(
    points.map(({ position, station }) => (station ? undefined : position.join())),
  ).filter((places) => places.length > 1 && places.some((place) => points[place].antenna));
  const taken = new Set(points.map(({ station }) => station));
  for (const places of masts) {
    const { row } = points[places[0]];
    const name = sharedName(places.map((place) => points[place].name ?? `#${row}`));
    const station = taken.has(name) ? `${name} #${row}` : name;
    taken.add(station);
    for (const place of places) points[place].station = station;
  }
  if (masts.length)
    warn(
      sheet,
      'station',
      msg(
        'Rows with azimuths at the very same position are antennas of one station. Antennas: {antennas}. Stations: {stations}.',
        {
          antennas: masts.flat().length,
          stations: masts.length,
        },
      ),
    );
}
