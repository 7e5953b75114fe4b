import { excerpt, msg } from '../../../text/message';
import type { Cell } from '../../table';
import { decodeText, decodeUtf8, isKnownEncoding } from '../../text';
import { damaged, dataView, span, uniqueNames } from '../layer';
import { encodingOfCpg, encodingOfLanguage } from './code-pages';

/** A dBASE table. `cellsAt` gives nothing for a deleted record. */
export function readDbf(bytes: Uint8Array, cpg: string | undefined) {
  const view = dataView(bytes);
  const [count, start, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  const records = span(bytes, start, count * size);
  const stated = cpg?.trim();
  let encoding = stated ? encodingOfCpg(stated) : encodingOfLanguage(bytes[29]);
  // Programs that write UTF-8 often leave an old language byte in place.
  if (!stated && encoding && records.some((byte) => byte > 127) && decodeUtf8(records)) encoding = '';
  const warnings =
    stated && !isKnownEncoding(encoding)
      ? [
          msg('Its code page "{name}" is not known, so accented letters may be wrong. Export it as UTF-8.', {
            name: excerpt(stated),
          }),
        ]
      : [];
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
  return { count, headers: uniqueNames(fields.map(({ name }) => name)), cellsAt, warnings };
}
