const [MINUS, POINT, COMMA, ZERO] = [...'-.,0'].map((sign) => sign.charCodeAt(0));
/** So many digits make an exact whole number, and one division then rounds just as `Number` does. */
const MAX_EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

/** The value of most cells, quickly: digits, with at most a minus and a decimal mark, that can be read only one way. Otherwise NaN. */
export function plainNumber(text: string): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let markAt = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
    else if ((code === POINT || code === COMMA) && markAt < 0) markAt = at;
    else return NaN;
  }
  const before = (markAt < 0 ? text.length : markAt) - start;
  const after = markAt < 0 ? 0 : text.length - markAt - 1;
  if (!before || (markAt >= 0 && !after)) return NaN;
  // In 1.234 or 12,345 the mark may set off thousands.
  if (after === 3 && before < 4 && text.charCodeAt(start) !== ZERO) return NaN;
  if (before + after > MAX_EXACT_DIGITS) return Number(text.replace(',', '.'));
  return (start ? -digits : digits) / POWERS[after];
}

/** The decimal mark of a plain number, if it has one. */
export const markIn = (text: string) => (text.includes('.') ? '.' : text.includes(',') ? ',' : undefined);
