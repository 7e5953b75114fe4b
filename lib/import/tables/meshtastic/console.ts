import { dosDecoder } from '../../dos-pages';
import { decodeText, decodeUtf8 } from '../../text';

const COLOURS = /\x1b\[[\d;]*[a-zA-Z]/g;
const HIGH_BYTES = Uint8Array.from({ length: 128 }, (_, i) => 128 + i);

/** PowerShell takes a program's UTF-8 for its own code page, and saves the result. This is what a bar becomes. */
const GARBLED_BARS = { Γöé: 'cp437', Ôöé: 'cp850', 'â”‚': 'windows-1252' };

function ungarbled(text: string, page: string): string {
  const signs =
    dosDecoder(page)?.decode(HIGH_BYTES) ?? new TextDecoder(page).decode(HIGH_BYTES, { stream: true });
  return text.replace(
    /\P{ASCII}+/gu,
    (run) => decodeUtf8(Uint8Array.from(run, (sign) => 128 + signs.indexOf(sign))) ?? run,
  );
}

/** What a program printed, however the terminal saved it. */
export function readConsoleText(bytes: Uint8Array): string {
  const text = decodeText(bytes).replace(COLOURS, '');
  if (/^[ \t]*ÕÍÍ/m.test(text)) return decodeText(bytes, 'cp437');
  const page = Object.entries(GARBLED_BARS).find(([bar]) => text.includes(bar))?.[1];
  return page ? ungarbled(text, page) : text;
}
