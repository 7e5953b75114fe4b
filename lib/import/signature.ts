import type { NamedBytes } from './table';
import { decodeText } from './text';

/** What a format can be recognised by. */
export interface FileSignature {
  /** In lower case, with the dot. */
  extension: string;
  bytes: Uint8Array;
  /** The first 16 bytes, a character for each. */
  magic: string;
  /** The opening text, from its first visible character. Undefined if the file is not text. */
  head?: string;
  /** If it is XML, the name of its first element, without any prefix. */
  xmlRoot?: string;
  /** If it is a zip, the paths in it. */
  paths: string[];
}

export const HEAD_BYTES = 8192;

/** How a classic TIFF or a BigTIFF opens, in either byte order. */
export const TIFF_MAGIC = /^(II[*+]\0|MM\0[*+])/;

export const fileExtension = (name: string): string => /\.[^./]+$/.exec(name)?.[0].toLowerCase() ?? '';

export const opensLikeXml = (head: string): boolean => /^<[?!a-z]/i.test(head);

/** RTF opens with a brace too. */
export const opensLikeJson = (head: string): boolean => /^(\{(?!\\rtf)|\[\s*[{[\]])/.test(head);

/** Bytes that no text holds. */
export const GARBAGE = /[\0-\x08\x0e-\x19]/;

/** A logger's text may have a few garbled lines, though not its first. */
function isText(head: string): boolean {
  if (!GARBAGE.test(head)) return true;
  const lines = head.split(/[\r\n]+/);
  const garbled = lines.filter((line) => GARBAGE.test(line)).length;
  return /[,;\t|]/.test(lines[0]) && !GARBAGE.test(lines[0]) && garbled <= lines.length / 4;
}

export function readSignature({ name, bytes }: NamedBytes): FileSignature {
  const magic = String.fromCharCode(...bytes.subarray(0, 16));
  const signature = { extension: fileExtension(name), bytes, magic, paths: [] };
  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).replace(/^ï»¿/, '').trimStart();
  if (!isText(head)) return signature;
  const xmlRoot = opensLikeXml(head)
    ? /<(?:[\w.-]+:)?([a-z][\w.-]*)/i.exec(head.replace(/<!--[^]*?-->/g, ''))?.[1]
    : undefined;
  return { ...signature, head, xmlRoot };
}

export const isZip = ({ magic }: FileSignature): boolean => /^PK(\x03\x04|\x05\x06)/.test(magic);
