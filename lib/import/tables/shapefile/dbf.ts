import type { Cell } from '../../table';
import { decodeText } from '../../text';
import { damaged, dataView, span, uniqueNames } from '../layer';

/** The code pages of the header's language byte, other than Western ones, which are told by content. */
const LANGUAGES: Record<number, string> = {
  0x13: '932',
  0x26: '866',
  0x4d: '936',
  0x4e: '949',
  0x4f: '950',
  0x65: '866',
  0x7c: '874',
  0xc8: '1250',
  0xc9: '1251',
  0xca: '1254',
  0xcb: '1253',
};
const CODE_PAGES: Record<string, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

function resolveEncoding(stated: string): string {
  const page = stated.replace(/^(ansi|oem|cp)\s*/i, '');
  return CODE_PAGES[page] ?? page.replace(/^8859-?/, 'iso-8859-').replace(/^\d+$/, 'windows-$&');
}

/** A dBASE table. `cellsAt` gives nothing for a deleted record. */
export function readDbf(bytes: Uint8Array, cpg: string | undefined) {
  const view = dataView(bytes);
  const [count, start, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  span(bytes, start, count * size);
  const encoding = resolveEncoding(cpg?.trim() || (LANGUAGES[bytes[29]] ?? ''));
  const textAt = (from: number, length: number) => {
    let [text, end] = ['', from + length];
    while (from < end && bytes[from] <= 32) from++;
    while (end > from && bytes[end - 1] <= 32) end--;
    for (let i = from; i < end; i++) {
      if (!bytes[i]) break;
      if (bytes[i] > 127) return decodeText(bytes.subarray(from, end), encoding);
      text += String.fromCharCode(bytes[i]);
    }
    return text;
  };
  const fields: { name: string; type: string; offset: number; length: number }[] = [];
  for (let [at, offset] = [32, 1]; at + 32 <= start && bytes[at] !== 13; at += 32) {
    const length = bytes[at + 16];
    fields.push({ name: textAt(at, 11), type: String.fromCharCode(bytes[at + 11]), offset, length });
    if ((offset += length) > size) damaged();
  }
  const cellsAt = (index: number): Cell[] | undefined => {
    const record = start + index * size;
    if (bytes[record] === 42) return undefined;
    return fields.map(({ type, offset, length }) => {
      if (type === 'I' && length === 4) return view.getInt32(record + offset, true);
      const text = textAt(record + offset, length);
      if (!text) return undefined;
      if (type === 'D')
        return /^0+$/.test(text) ? undefined : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
      if (type !== 'N' && type !== 'F') return text;
      if (text.startsWith('*')) return undefined;
      return Number.isNaN(Number(text)) ? text : Number(text);
    });
  };
  return { count, headers: uniqueNames(fields.map(({ name }) => name)), cellsAt };
}
