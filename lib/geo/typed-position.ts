import { excerpt, refuse } from '../text/message';
import { parseTypedNumber } from '../text/numbers';
import { parseAngle } from './degrees';
import type { Position } from './frame';
import { unwrapMapLink } from './map-link';

const UTM =
  /^(?:utm\s*)?(\d{1,2})\s*(north|south|norte|sul|[c-hj-np-x])[\s,;]+(\d{6}(?:[.,]\d+)?)\s*(?:m?e)?[\s,;]+(\d{1,8}(?:[.,]\d+)?)\s*(?:m?n)?$/i;

const utmDefinition = (zone: number, south: boolean): string =>
  `+proj=utm +zone=${zone}${south ? ' +south' : ''} +datum=WGS84 +units=m`;

async function fromUtm([, zoneText, letters, eastText, northText]: RegExpExecArray): Promise<Position> {
  const [zone, easting, northing] = [zoneText, eastText, northText].map(parseTypedNumber);
  const band = letters.toLowerCase();
  if (zone < 1 || zone > 60) refuse('UTM zones run from 1 to 60, not {zone}.', { zone });
  // Latitude band S covers 32° to 40° north.
  if (band === 's' && northing > 3_540_000 && northing < 4_435_000) {
    refuse(
      '"{zone}S" could be the southern hemisphere or the northern band S. Write "{zone} south" or "{zone} north".',
      { zone },
    );
  }
  const { default: proj4 } = await import('proj4');
  return proj4(utmDefinition(zone, ['s', 'south', 'sul'].includes(band) || band < 'n')).inverse<Position>([
    easting,
    northing,
  ]);
}

/** Every way to cut the text into two angles, among the cuts at the clearest separator it has. */
function readings(text: string): Position[] {
  for (const separator of [/[;/]/g, /,\s/g, /\s|(?<=[NS])/gi, /,/g]) {
    const found = new Map<string, Position>();
    for (const { index, 0: mark } of text.matchAll(separator)) {
      const [first, second] = [text.slice(0, index), text.slice(index + mark.length)].map(parseAngle);
      if (!first || !second || !first.axis !== !second.axis || (first.axis && first.axis === second.axis))
        continue;
      const position: Position =
        first.axis === 'longitude' ? [first.degrees, second.degrees] : [second.degrees, first.degrees];
      found.set(position.join(), position);
    }
    if (found.size) return [...found.values()];
  }
  return [];
}

/** A position typed as latitude then longitude, in decimal degrees or degrees-minutes-seconds, as UTM, or as a map link. */
export async function parsePosition(typed: string): Promise<Position> {
  const text = unwrapMapLink(typed).trim();
  const utm = UTM.exec(text);
  if (utm) return fromUtm(utm);
  // "-3,08" is one number with a decimal comma, not a pair.
  const found = /^[^,.\s]+,\d+$/.test(text) ? [] : readings(text);
  if (found.length !== 1) {
    refuse(
      '"{text}" is not one clear position. Type latitude then longitude, as -3.08; -59.93 or 3°04′48″S 59°55′48″W, or UTM as 21S 174300 9659100.',
      { text: excerpt(typed) },
    );
  }
  return found[0];
}
