import { dosDecoder } from './dos-pages';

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
function legacyDecoder(label: string): ReturnType<typeof dosDecoder> {
  try {
    const decoder = new TextDecoder(label);
    return /^(utf|windows-1252)/.test(decoder.encoding) ? undefined : decoder;
  } catch {
    return dosDecoder(label);
  }
}

export const isKnownEncoding = (label: string): boolean =>
  /^(utf|windows-(1252|65001)|(us-?)?ascii|latin-?1|iso-?8859-?1$)/i.test(label) ||
  Boolean(legacyDecoder(label));

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

const SAMPLE_BYTES = 1 << 16;

/** Common Japanese letters start with a byte under 0xA0, and come in runs. Accents misread as such stand alone. */
function isShiftJis(bytes: Uint8Array): boolean {
  const text = new TextDecoder('shift_jis').decode(bytes, { stream: true });
  if (text.includes('\uFFFD')) return false;
  const inRuns = text.match(/[\u3000-\u9fff\uff01-\uff5e]{2,}/g)?.join('').length ?? 0;
  const lowLeads = bytes.filter((byte) => byte > 0x80 && byte < 0xa0).length;
  return inRuns > 0.8 * text.replace(/\p{ASCII}/gu, '').length && lowLeads > 0.8 * inRuns;
}

/** What the letters of other code pages look like in Windows-1252: signs in the middle of words. */
const TELLTALES = Object.entries({
  'windows-1250': /[a-ln-z][¹³¿Ÿ][a-z]|œ[æc]|ierœn/g,
  cp850: /[a-zA-Z][\x81‚ƒ„†‡ˆ‰”¡¢¤Æ][a-z]/g,
});

/** Which other code page a spreadsheet saved the file in, if its text shows one. */
function guessEncoding(bytes: Uint8Array, western: string): string | undefined {
  if (isShiftJis(bytes.subarray(0, SAMPLE_BYTES))) return 'shift_jis';
  const sample = western.slice(0, SAMPLE_BYTES);
  const accents = sample.match(/\P{ASCII}/gu)?.length ?? 0;
  return TELLTALES.find(([, signs]) => (sample.match(signs)?.length ?? 0) > accents / 8)?.[0];
}

/** The likeliest code page, unless most accents are in UTF-8, as after an edit in another program: then only the rest. */
function decodeUndeclared(bytes: Uint8Array): string {
  // Unless it streams, Node 20 decodes this as Latin-1, which lacks the dashes and curly quotes.
  const western = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  const utf8 = new TextDecoder();
  let lead = 0;
  for (const [sign] of utf8.decode(bytes).matchAll(/\P{ASCII}/gu)) lead += sign === '\uFFFD' ? -1 : 1;
  if (lead <= 0) return legacyDecoder(guessEncoding(bytes, western) ?? '')?.decode(bytes) ?? western;
  return western.replace(/\P{ASCII}+/gu, (run, at: number) => {
    const decoded = utf8.decode(bytes.subarray(at, at + run.length));
    return decoded.includes('\uFFFD') ? run : decoded;
  });
}

/**
 * The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else in the encoding that it
 * declares, or in a code page that its text shows: Windows-1252 as a rule.
 */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const known = marked ? 'utf-8' : utf16Of(bytes);
  if (known) return new TextDecoder(known).decode(bytes);
  const legacy = declared && legacyDecoder(declared);
  if (legacy) return legacy.decode(bytes);
  return decodeUtf8(bytes) ?? decodeUndeclared(bytes);
}
