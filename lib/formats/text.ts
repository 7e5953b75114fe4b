/** UTF-16 shows by its byte-order mark or, without one, by the zero halves of Latin letters. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = (side: number) => head.filter((byte, i) => byte === 0 && i % 2 === side).length;
  if (zeros(1) > head.length / 4) return 'utf-16le';
  return zeros(0) > head.length / 4 ? 'utf-16be' : undefined;
}

/** Bytes in which each ASCII character is one byte, for counting marks without decoding. */
export const asciiBytes = (bytes: Uint8Array): Uint8Array =>
  utf16Of(bytes) ? new TextEncoder().encode(decodeText(bytes)) : bytes;

/** The decoder for a label, unless it is unknown, or Unicode, which the bytes show better than a label. */
function legacyDecoder(label: string): TextDecoder | undefined {
  try {
    const decoder = new TextDecoder(label);
    return /^(utf|windows-1252)/.test(decoder.encoding) ? undefined : decoder;
  } catch {
    return undefined;
  }
}

/**
 * The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else in the encoding that it
 * declares, or in Windows-1252.
 */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const known = marked ? 'utf-8' : utf16Of(bytes);
  if (known) return new TextDecoder(known).decode(bytes);
  const legacy = declared && legacyDecoder(declared);
  if (legacy) return legacy.decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, Node 20 decodes this as Latin-1, which lacks the dashes and curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
