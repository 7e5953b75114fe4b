import { crsOfKeys, isCode, verticalUnitM, type GeoKeys } from '../raster/tiff/geokeys';
import { dataView } from '../tables/layer';
import type { LasHeader } from './header';

const [WKT, KEYS, DOUBLES, TEXTS] = [2112, 34735, 34736, 34737];

const textOf = (bytes?: Uint8Array): string => new TextDecoder().decode(bytes);

/** The GeoTIFF keys of a LAS file, by name. */
async function readKeys({ projection }: LasHeader): Promise<GeoKeys> {
  const names: Partial<Record<number, string>> = (await import('geotiff')).globals.geoKeyNames;
  const [directory, doubles] = [KEYS, DOUBLES].map((id) => dataView(projection.get(id) ?? new Uint8Array()));
  const keys: Record<string, unknown> = {};
  for (let at = 8; at + 8 <= directory.byteLength; at += 8) {
    const [id, place, count, value] = [0, 2, 4, 6].map((byte) => directory.getUint16(at + byte, true));
    const name = names[id];
    if (!name) continue;
    if (!place) keys[name] = value;
    else if (place === TEXTS) keys[name] = textOf(projection.get(TEXTS)?.subarray(value, value + count));
    else if (place === DOUBLES && 8 * (value + count) <= doubles.byteLength) {
      const numbers = Array.from({ length: count }, (_, i) => doubles.getFloat64(8 * (value + i), true));
      keys[name] = count === 1 ? numbers[0] : numbers;
    }
  }
  return keys;
}

/** The unit of the vertical part of a compound system in WKT. */
function verticalUnitIn(wkt: string): number | undefined {
  const [, metres] = /\bVERT(?:_?CS|CRS|ICALCRS)\b[^]*?UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.]+)/i.exec(wkt) ?? [];
  return Number(metres) || undefined;
}

/** What a cloud says of its coordinates: text for `resolveCrs`, and the metres in a unit of Z. */
export async function readSystem(header: LasHeader): Promise<{ crs?: string; unitM?: number }> {
  const wkt = textOf(header.projection.get(WKT)).replaceAll('\0', '').trim();
  const keys = await readKeys(header);
  const coded = isCode(keys.ProjectedCSTypeGeoKey);
  const fromKeys = header.prefersWkt && wkt ? undefined : await crsOfKeys(keys);
  return {
    crs: (coded ? fromKeys : undefined) ?? (wkt.includes('[') ? wkt : fromKeys),
    unitM: verticalUnitIn(wkt) ?? (await verticalUnitM(keys, '')),
  };
}
