// RFC 4180, written plainly, to hold the product's reader and writer against.

export function writeCsv(rows, delimiter, newline) {
  const quote = (cell) =>
    cell.includes(delimiter) || /["\r\n]|^ | $/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((cells) => cells.map(quote).join(delimiter)).join(newline);
}

/** An object for each row below the header. Every row must end in a line break. */
export function parseCsv(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text
    .replace(/^\uFEFF/, '')
    .matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r?\n)/gy)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ',') rows.push([]);
  }
  const [header, ...data] = rows.slice(0, -1);
  return data.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
}
