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

/** Windows-1252, unless most accents are in UTF-8, as after an edit in another program: then only the rest. */
function decodeWestern(bytes: Uint8Array): string {
  // Unless it streams, Node 20 decodes this as Latin-1, which lacks the dashes and curly quotes.
  const western = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  const utf8 = new TextDecoder();
  let lead = 0;
  for (const [sign] of utf8.decode(bytes).matchAll(/\P{ASCII}/gu)) lead += sign === '\uFFFD' ? -1 : 1;
  if (lead <= 0) return western;
  return western.replace(/\P{ASCII}+/gu, (run, at: number) => {
    const decoded = utf8.decode(bytes.subarray(at, at + run.length));
    return decoded.includes('\uFFFD') ? run : decoded;
  });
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
    return decodeWestern(bytes);
  }
}
