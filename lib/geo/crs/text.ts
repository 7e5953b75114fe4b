import { excerpt, refuse } from '../../text/message';
import { findDatum, type Datum, type Registry } from './registry';
import { utmCode } from './utm-zones';

export interface CrsDefinition {
  name: string;
  /** A PROJ string or WKT. */
  definition: string;
  /** Left out when the text names none that is known. */
  datum?: Datum;
}

const CODE =
  /^(?:epsg\s*:*\s*|\+init=epsg:|urn:(?:x-)?ogc:def:crs:epsg:(?:[\d.]*:)?|https?:\/\/\S+\/epsg(?:\/[\d.]+\/|\.xml#))?(\d+)(?:\+\d+)?$/i;
const WEB_MERCATOR = /^(?:epsg:|esri:)?(?:900913|102100|102113)$|Mercator_Auxiliary_Sphere|Pseudo.Mercator/i;
/** proj4 misplaces these methods by kilometres in some dialects of WKT, though not as PROJ strings. */
const MISREAD = /^Mercator|Cassini|Oblique.Mercator|Hotine|Skew|Krovak|Zealand|Laborde/i;
const PROJ_DATUMS: Partial<Record<string, number>> = {
  wgs84: 6326,
  nad83: 6269,
  nad27: 6267,
  potsdam: 6314,
  osgb36: 6277,
  nzgd49: 6272,
};

function refuseCrs(text: string): never {
  refuse(
    '"{text}" is not a coordinate system that can be read. Give an EPSG code, such as EPSG:31980, or the text of a .prj file.',
    { text: excerpt(text) },
  );
}

function fromCode({ systems, compounds, datums }: Registry, code: string): CrsDefinition | undefined {
  const system = systems[compounds[code]?.[0] ?? code];
  return system && { name: `${system[0]} (EPSG:${code})`, definition: system[1], datum: datums[system[2]] };
}

/** The first WKT node with one of these keywords, brackets and all. */
function node(wkt: string, keywords: string): string | undefined {
  const start = wkt.search(new RegExp(`\\b(?:${keywords})\\s*\\[`, 'i'));
  if (start < 0) return undefined;
  let depth = 0;
  for (const { 0: mark, index } of wkt.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (mark === '[') depth++;
    if (mark === ']' && --depth === 0) return wkt.slice(start, start + index + 1);
  }
  return refuseCrs(wkt);
}

const nameOf = (wkt: string): string => /"([^"]*)"/.exec(wkt)?.[1] ?? '';
const codeOf = (wkt: string): string =>
  /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(wkt)?.[1] ?? '';

function fromWkt(registry: Registry, text: string): CrsDefinition {
  // Of a compound system, only the horizontal part matters.
  const wkt =
    node(text, 'PROJCS|PROJCRS|PROJECTEDCRS|GEOGCS|GEOGCRS|GEODCRS|GEOGRAPHICCRS') ?? refuseCrs(text);
  const coded = fromCode(registry, codeOf(wkt));
  if (coded?.definition) return coded;
  const name = nameOf(wkt).replaceAll('_', ' ').slice(0, 100);
  const named =
    Object.hasOwn(registry.codesByName, name) && fromCode(registry, String(registry.codesByName[name]));
  if (named) return named;
  if (MISREAD.test(nameOf(node(wkt, 'PROJECTION|METHOD') ?? '')))
    refuse(
      'The projection of {name} cannot be read reliably from a .prj file. Give its EPSG code or PROJ string.',
      { name },
    );
  if (/^BOUNDCRS/i.test(text)) return { name, definition: text };
  const datum = node(wkt, 'DATUM|ENSEMBLE') ?? refuseCrs(text);
  return {
    name,
    definition: wkt,
    datum: /TOWGS84\s*\[[^\]]*[1-9]/i.test(datum)
      ? undefined
      : findDatum(registry, nameOf(datum), codeOf(datum)),
  };
}

/** A zone and its hemisphere, such as "21S", on WGS 84. */
function codeOfZone(text: string): string | undefined {
  const [, zone, side] = /^(?:utm ?)?(?:zone |fuso )?0?([1-9]|[1-5]\d|60) ?([ns])$/i.exec(text) ?? [];
  return zone && String(utmCode(Number(zone), /s/i.test(side)));
}

export function parseCrs(registry: Registry, typed: string): CrsDefinition {
  const text = typed.replaceAll('\0', '').trim();
  const code = WEB_MERCATOR.test(text)
    ? '3857'
    : /^[\w:./]*CRS:?84$|^WGS ?84$/i.test(text)
      ? '4326'
      : (codeOfZone(text) ?? CODE.exec(text)?.[1]);
  if (code)
    return (
      fromCode(registry, String(Number(code))) ??
      refuse(
        'EPSG:{code} is not a known system of map coordinates. Check the code, or give the text of a .prj file.',
        { code: excerpt(code) },
      )
    );
  if (!/(?:^|\s)\+proj=/.test(text) || text.includes('[')) return fromWkt(registry, text);
  // Beyond PROJ's own few names, +datum may hold any name or code in the registry.
  const named = /\+datum=(\w+)/.exec(text)?.[1] ?? '';
  const datum = named
    ? findDatum(registry, named, String(PROJ_DATUMS[named.toLowerCase()] ?? named))
    : undefined;
  return { name: excerpt(text), definition: text, datum: text.includes('+towgs84') ? undefined : datum };
}
