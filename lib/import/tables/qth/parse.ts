import { parseAngle } from '../../../geo/degrees';
import { excerpt, InputError, msg, refuse } from '../../../text/message';
import { round } from '../../../text/numbers';
import type { Cell, Layer, Row } from '../../table';
import { decodeText } from '../../text';
import { lazyLayer } from '../layer';
import type { Source } from '../zip';

const HEADERS = ['name', 'latitude', 'longitude', 'height above ground'];
const HEIGHT = /^(\d+(?:[.,]\d*)?|\.\d+)\s*(m|met(?:er|re)s?|ft|feet|foot|')?\.?(?:\s+agl)?$/i;

const WEST_AND_FEET = msg(
  'As in SPLAT!, longitudes count to the west, and heights are in feet unless "m" follows them.',
);

function readAngle(text: string, axis: 'latitude' | 'longitude'): number {
  const angle = parseAngle(text);
  if (!angle || Math.abs(angle.degrees) > (axis === 'latitude' ? 90 : 360) || (angle.axis ?? axis) !== axis)
    refuse('"{text}" is not a latitude or a longitude that fits there. Write it as 40.8 or 40 48 0.', {
      text: excerpt(text),
    });
  // SPLAT! itself knows no letters, so one that a person added means what it says.
  if (axis === 'latitude' || angle.axis) return angle.degrees;
  return round(((540 - angle.degrees) % 360) - 180, 9);
}

function readSite(bytes: Uint8Array): Cell[] {
  const [name, ...rest] = decodeText(bytes)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const lines = rest.map((line) => line.replace(/\s*[;#].*|\x1a/, '')).filter(Boolean);
  if (lines.length < 3 || lines.slice(3).some(parseAngle))
    refuse(
      'A site needs four lines: its name, latitude, longitude and antenna height. Give each site its own file.',
    );
  const [latitude, longitude, height] = lines;
  const position = [readAngle(latitude, 'latitude'), readAngle(longitude, 'longitude')];
  const [, value, unit = 'ft'] =
    HEIGHT.exec(height) ??
    refuse('"{text}" is not a height above the ground. Write it as 100 for feet, or as 30 m.', {
      text: excerpt(height),
    });
  return [name, ...position, `${Number(value.replace(',', '.'))} ${/^m/i.test(unit) ? 'm' : 'ft'}`];
}

/** One row for each file. Among several, a bad one is a bad row. */
export const openSites = (name: string, files: Source[]): Layer =>
  lazyLayer({ name, rows: files.length }, () => {
    const rows = files.map(({ name: file, load }, i): Row => {
      try {
        return { number: i + 1, cells: readSite(load()) };
      } catch (error) {
        if (!(error instanceof InputError) || files.length === 1) throw error;
        const problem = msg('{file}: {problem}', { file, problem: error.detail });
        return { number: i + 1, cells: [], problem };
      }
    });
    return { headers: HEADERS, rows, warnings: [WEST_AND_FEET] };
  });
