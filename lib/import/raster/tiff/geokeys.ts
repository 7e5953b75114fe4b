import type { GeoTIFFImage } from 'geotiff';
import { loadRegistry } from '../../../geo/crs/registry';

export type GeoKeys = NonNullable<ReturnType<GeoTIFFImage['getGeoKeys']>>;

const USER_DEFINED = 32767;
const UNITS_M: Partial<Record<number, number>> = {
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9036: 1000,
  1033: 0.01,
  1025: 0.001,
};
/** ProjCoordTransGeoKey, from annex C of the OGC GeoTIFF standard 1.1. */
const METHODS: Partial<Record<number, string>> = {
  1: 'tmerc',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  12: 'aeqd',
  13: 'eqdc',
  14: 'stere',
  16: 'sterea',
  17: 'eqc',
  18: 'cass',
  22: 'poly',
  24: 'sinu',
  26: 'nzmg',
  28: 'cea',
};

export const isCode = (value: unknown): value is number =>
  typeof value === 'number' && value > 0 && value < USER_DEFINED;

function readProjection(keys: GeoKeys): string | undefined {
  const unitM: number | undefined =
    UNITS_M[keys.ProjLinearUnitsGeoKey ?? 9001] ?? keys.ProjLinearUnitSizeGeoKey;
  if (!unitM) return undefined;
  // Projections 16001 to 16060 are the northern UTM zones, 16101 to 16160 the southern.
  const utm = /^16([01])(0[1-9]|[1-5]\d|60)$/.exec(String(keys.ProjectionGeoKey));
  if (utm) return `+proj=utm +zone=${Number(utm[2])}${utm[1] === '1' ? ' +south' : ''} +to_meter=${unitM}`;
  const method = METHODS[keys.ProjCoordTransGeoKey];
  if (!method) return undefined;
  const values: Record<string, number | undefined> = {
    lat_0: keys.ProjNatOriginLatGeoKey ?? keys.ProjFalseOriginLatGeoKey ?? keys.ProjCenterLatGeoKey,
    lon_0: keys.ProjNatOriginLongGeoKey ?? keys.ProjFalseOriginLongGeoKey ?? keys.ProjCenterLongGeoKey,
    [['merc', 'eqc', 'cea'].includes(method) ? 'lat_ts' : 'lat_1']: keys.ProjStdParallel1GeoKey,
    lat_2: keys.ProjStdParallel2GeoKey,
    k_0: keys.ProjScaleAtNatOriginGeoKey ?? keys.ProjScaleAtCenterGeoKey,
    x_0: unitM * (keys.ProjFalseEastingGeoKey ?? keys.ProjFalseOriginEastingGeoKey ?? 0),
    y_0: unitM * (keys.ProjFalseNorthingGeoKey ?? keys.ProjFalseOriginNorthingGeoKey ?? 0),
    to_meter: unitM,
  };
  return Object.entries(values).reduce(
    (text, [key, value]) => (value === undefined ? text : `${text} +${key}=${value}`),
    `+proj=${method}`,
  );
}

async function readDatum(keys: GeoKeys): Promise<string | undefined> {
  const { systems } = await loadRegistry();
  const system =
    systems[keys.GeographicTypeGeoKey] ??
    Object.values(systems).find(
      (other) => other?.[2] === keys.GeogGeodeticDatumGeoKey && other?.[1].includes('longlat'),
    );
  // Angles in grads, or from another meridian, are written in ways that differ between programs.
  if (keys.GeogPrimeMeridianLongGeoKey || system?.[1].includes('+pm') || keys.GeogAngularUnitsGeoKey === 9105)
    return undefined;
  const shift = keys.GeogTOWGS84GeoKey ? ` +towgs84=${Array.from(keys.GeogTOWGS84GeoKey).join()}` : '';
  if (system) return `${system[1].replace('+proj=longlat ', '')}${shift || ` +datum=${system[2]}`}`;
  const {
    GeogSemiMajorAxisGeoKey: a,
    GeogSemiMinorAxisGeoKey: b,
    GeogInvFlatteningGeoKey: flattening,
  } = keys;
  if (!a) return undefined;
  const name = /Datum = ([^|]+)/.exec(keys.GeogCitationGeoKey ?? '')?.[1].replace(/\W/g, '_');
  return `+a=${a} ${flattening ? `+rf=${flattening}` : `+b=${b ?? a}`}${shift || (name ? ` +datum=${name}` : '')}`;
}

/** The coordinate system as text for `resolveCrs`; nothing when the keys do not settle it. */
export async function crsOfKeys(keys: GeoKeys): Promise<string | undefined> {
  const code = keys.ProjectedCSTypeGeoKey;
  if (isCode(code)) {
    // LiDAR programs name a system in metres and then give feet as its unit.
    const system = (await loadRegistry()).systems[code];
    const unitM = UNITS_M[keys.ProjLinearUnitsGeoKey];
    if (!system?.[1] || !unitM) return `EPSG:${code}`;
    const [stated, name, factor] = /\+units=(\S+)|\+to_meter=(\S+)/.exec(system[1]) ?? [''];
    const ownM = name === 'ft' ? UNITS_M[9002] : name === 'us-ft' ? UNITS_M[9003] : Number(factor ?? 1);
    return ownM === unitM
      ? `EPSG:${code}`
      : `${system[1].replace(stated, '')} +to_meter=${unitM} +datum=${system[2]}`;
  }
  const esri = /ESRI PE String = ([^|]+)/.exec(
    `${keys.PCSCitationGeoKey}|${keys.GTCitationGeoKey}|${keys.GeogCitationGeoKey}`,
  );
  if (esri) return esri[1];
  const geographic = keys.GTModelTypeGeoKey === 2 || (!keys.GTModelTypeGeoKey && !code);
  if (geographic && isCode(keys.GeographicTypeGeoKey)) return `EPSG:${keys.GeographicTypeGeoKey}`;
  const projection = geographic ? '+proj=longlat' : readProjection(keys);
  const datum = projection && (await readDatum(keys));
  return datum && `${projection} ${datum}`;
}

const NAMED_UNITS: [RegExp, number][] = [
  [/^(m|met(er|re|ro)s?)$/, 1],
  [/^(dm|decimet\w+)$/, 0.1],
  [/^(cm|centimet\w+)$/, 0.01],
  [/^(mm|millimet\w+)$/, 0.001],
  [/f(oo|ee)?t/, 0.3048],
];

/** The metres in one unit of the values, where the file says. */
export async function verticalUnitM(keys: GeoKeys, bandUnit: string): Promise<number | undefined> {
  return (
    NAMED_UNITS.find(([pattern]) => pattern.test(bandUnit.trim().toLowerCase()))?.[1] ??
    UNITS_M[keys.VerticalUnitsGeoKey] ??
    (isCode(keys.VerticalCSTypeGeoKey)
      ? (await loadRegistry()).verticalUnitsM[keys.VerticalCSTypeGeoKey]
      : undefined)
  );
}
