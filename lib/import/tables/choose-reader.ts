import { excerpt, refuse, refuseEmptyFile } from '../../text/message';
import { findReader, listFormats, readerByName, readersThat } from '../readers';
import { HEAD_BYTES, isZip, opensLikeXml, readSignature, TIFF_MAGIC, type FileSignature } from '../signature';
import type { NamedBytes } from '../table';
import { refuseOtherSpreadsheet } from './layer';

const FOREIGN = Object.entries({
  PDF: /^%PDF/,
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  GIF: /^GIF8[79]a/,
  TIFF: TIFF_MAGIC,
  RTF: /^\{\\rtf/,
});

export function refuseKind(kind?: string): never {
  const formats = listFormats('openLayers');
  if (kind)
    refuse('It is a file of type {kind}, not a table or a map layer. Choose {formats}.', { kind, formats });
  return refuse('It is not a table or a map layer. Choose {formats}.', { formats });
}

/** Says what a file that no reader recognises is, unless it can be delimited text. */
function requirePlainText({ extension, magic, head, xmlRoot }: FileSignature): void {
  if (magic.startsWith('\xd0\xcf\x11\xe0')) refuseOtherSpreadsheet();
  if (magic.startsWith('LASF'))
    refuse('It is a LiDAR point cloud. Make a canopy height GeoTIFF or a list of trees from it first.');
  if (/^(\x1f\x8b|Rar!|7z\xbc\xaf)/.test(magic))
    refuse('It is an archive other than zip. Unpack it, and choose the files inside.');
  for (const [kind, pattern] of FOREIGN) if (pattern.test(magic)) refuseKind(kind);
  if (head === undefined) refuseKind();
  const prefix = /^([^]*?)\{\s*"(type"\s*:\s*"FeatureCollection"|features"\s*:\s*\[)/.exec(head)?.[1];
  // In a table, a cell that holds GeoJSON follows a separator.
  if (prefix && !/\n.*[,;\t|]"?$/.test(prefix))
    refuse(
      'It is GeoJSON with other text before it: "{text}". Remove all that stands before its first "{" and after its last "}".',
      { text: excerpt(prefix.trim()) },
    );
  if (xmlRoot) refuseKind(/^html$/i.test(xmlRoot) ? 'HTML' : 'XML');
  // The extension only exposes a file that has lost its opening bytes.
  const named = extension === '.zip' || readerByName(extension, readersThat('openLayers'))?.recognise;
  if (opensLikeXml(head) || (named && !/[,;\t|].*[\r\n]/.test(head)))
    refuse('It is cut short, or is not what its name says. Copy or export it again.');
}

/** @throws InputError that says what the file is, if it holds no table. */
export function chooseTableReader(file: FileSignature) {
  if (file.head === '' && file.bytes.length <= HEAD_BYTES) refuseEmptyFile();
  const reader = findReader('openLayers', file);
  if (reader) return reader;
  requirePlainText(file);
  return readersThat('openLayers').find(({ recognise }) => !recognise) ?? refuseKind();
}

/** Whether a file's opening can be read without the rest. */
export function isDelimitedText(file: NamedBytes): boolean {
  const signature = readSignature(file);
  return !isZip(signature) && !chooseTableReader(signature).recognise;
}
