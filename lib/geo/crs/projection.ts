import { refuse } from '../../text/message';
import { EQUATOR_M, RADIANS, type Point } from '../frame';

interface Conversion {
  forward(pair: Point): Point;
  inverse(pair: Point): Point;
}

/** From degrees on the system's own datum, counted from Greenwich, to its coordinates. */
export interface Projection extends Conversion {
  geographic: boolean;
  /** Its ellipsoid is that of the satellite-era datums, which all lie within a metre or two of WGS 84. */
  earthCentred: boolean;
  /** The `+towgs84` parameters that its definition gives. */
  ownShift?: string;
  /** From its datum to WGS 84; nothing where there is no shift. */
  shift(parameters?: string): Conversion | undefined;
}

/** What proj4 understood of a definition. */
interface Parsed {
  a: number;
  b: number;
  names: string[];
  axis: string;
  units?: string;
  from_greenwich?: number;
  datum: { datum_type: number; datum_params?: number[] };
}

const NO_DATUM = 5;

/** proj4 keeps rotations in radians and the scale as a factor. */
function ownShift({ datum: { datum_params: values } }: Parsed): string | undefined {
  if (!values?.some(Boolean)) return undefined;
  if (!values.slice(3).some(Boolean)) return values.slice(0, 3).join();
  return values
    .map((value, i) => (i < 3 ? value : i < 6 ? (value / RADIANS) * 3600 : (value - 1) * 1e6))
    .join();
}

/** proj4 takes a cone's standard parallel of exactly 0 for none, so it is moved by 0.1 mm. */
const offTheEquator = (definition: string): string =>
  /=(lcc|aea|eqdc)\b|conic|albers/i.test(definition)
    ? definition.replace(
        /(\+lat_[12]=|standard[_ ]parallel(?:_[12])?",\s*)0(\.0*)?(?![\d.e])/gi,
        (_, key) => `${key}0.000000001`,
      )
    : definition;

export async function loadProjection(name: string, definition: string): Promise<Projection> {
  const { default: proj4 } = await import('proj4');
  const unsupported = (): never =>
    refuse('The projection of {name} is not supported. Save the file in WGS 84 or UTM with a GIS program.', {
      name,
    });
  let projection;
  try {
    projection = new proj4.Proj(offTheEquator(definition.replace(/\+nadgrids=\S+/, '')));
  } catch {
    return unsupported();
  }
  const parsed = projection as unknown as Parsed;
  // Some programs draw the equidistant cylinder on the ellipsoid and some on a sphere, kilometres apart.
  if (parsed.names.includes('eqc') && parsed.a !== parsed.b) unsupported();
  const own = ownShift(parsed);
  parsed.datum = { ...parsed.datum, datum_type: NO_DATUM };
  const geographic = parsed.names.includes('longlat');
  const converter = proj4(projection);
  const meridian = (parsed.from_greenwich ?? 0) / RADIANS;
  const degrees = /^grad/i.test(parsed.units ?? '') ? 0.9 : 1;
  // Southern African and Czech systems count west and south.
  const turn = ([x, y]: Point): Point =>
    parsed.axis === 'wsu' ? [-x, -y] : parsed.axis === 'swu' ? [-y, -x] : [x, y];
  const shifts = new Map<string, Conversion>();
  return {
    geographic,
    earthCentred: Math.abs(parsed.a - EQUATOR_M) < 0.5 && Math.abs(parsed.b - 6356752.3) < 0.5,
    ownShift: own,
    forward: ([x, y]) =>
      geographic ? [(x - meridian) / degrees, y / degrees] : turn(converter.forward<Point>([x, y])),
    inverse: ([x, y]) =>
      geographic ? [x * degrees + meridian, y * degrees] : converter.inverse<Point>(turn([x, y])),
    shift(parameters) {
      if (!parameters || !/[1-9]/.test(parameters)) return undefined;
      if (!shifts.has(parameters))
        shifts.set(
          parameters,
          proj4(`+proj=longlat +a=${parsed.a} +b=${parsed.b} +towgs84=${parameters}`, 'WGS84'),
        );
      return shifts.get(parameters);
    },
  };
}
