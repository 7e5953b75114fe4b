import { refuse, refuseEmptyFile } from '../../text/message';
import { decodeText } from '../text';

type Kind = 'zip' | 'geopackage' | 'shapefile' | 'geojson' | 'kml' | 'gpx' | 'csv';

export const fileExtension = (name: string) => /\.([^./]+)$/.exec(name)?.[1].toLowerCase() ?? '';

const FOREIGN = Object.entries({
  PDF: /^%PDF/,
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  GIF: /^GIF8[79]a/,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
  RTF: /^\{\\rtf/,
});

export function wrongKind(kind?: string): never {
  if (kind)
    refuse(
      'It is a file of type {kind}, not a table or a map layer. Choose CSV, xlsx, GeoJSON, a shapefile, GeoPackage, KML or GPX.',
      { kind },
    );
  return refuse(
    'It is not a table or a map layer. Choose CSV, xlsx, GeoJSON, a shapefile, GeoPackage, KML or GPX.',
  );
}

export function otherSpreadsheet(): never {
  return refuse(
    'It is an .xls, .xlsb or .ods spreadsheet, or has a password. Save it as .xlsx or CSV, with no password.',
  );
}

/** By content. The ending only exposes a binary file that has lost its opening bytes. */
export function kindOf(name: string, bytes: Uint8Array): Kind {
  const magic = String.fromCharCode(...bytes.subarray(0, 16));
  if (/^PK(\x03\x04|\x05\x06)/.test(magic)) return 'zip';
  if (magic === 'SQLite format 3\0') return 'geopackage';
  if (magic.startsWith("\0\0'\n")) return 'shapefile';
  if (magic.startsWith('\xd0\xcf\x11\xe0')) otherSpreadsheet();
  if (magic.startsWith('LASF'))
    refuse('It is a LiDAR point cloud. Make a canopy height GeoTIFF or a list of trees from it first.');
  if (/^(\x1f\x8b|Rar!|7z\xbc\xaf)/.test(magic))
    refuse('It is an archive other than zip. Unpack it, and choose the files inside.');
  for (const [kind, pattern] of FOREIGN) if (pattern.test(magic)) wrongKind(kind);
  const head = decodeText(bytes.subarray(0, 8192)).replace(/^ï»¿/, '').trimStart();
  if (!head && bytes.length <= 8192) refuseEmptyFile();
  if (/[\0-\x08\x0e-\x19]/.test(head)) wrongKind();
  if (/^(\{|\[\s*[{[\]])/.test(head)) return 'geojson';
  const root =
    /^<[?!a-z]/i.test(head) && /<(?:[\w.-]+:)?([a-z][\w.-]*)/i.exec(head.replace(/<!--[^]*?-->/g, ''))?.[1];
  if (root === 'gpx') return 'gpx';
  if (root)
    return /^(kml|Document|Folder|Placemark)$/.test(root)
      ? 'kml'
      : wrongKind(/^html$/i.test(root) ? 'HTML' : 'XML');
  const extension = fileExtension(name);
  if (
    root === undefined ||
    (/^(zip|kmz|xlsx|gpkg|shp|(geo)?json|kml|gpx)$/.test(extension) && !/[,;\t|].*[\r\n]/.test(head))
  )
    refuse('It is cut short, or is not what its name says. Copy or export it again.');
  return 'csv';
}
