// Counts that take a small share of the time and memory of parsing, so that too long a list is refused at once.
// What they miss, the parsers still refuse.
import { asciiBytes } from './text';

const codesOf = (text: string) => new TextEncoder().encode(text);

/** An enum, because the bundler writes its numbers into the loops. */
enum Code {
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Comma = 44,
  Slash = 47,
  OpenList = 91,
  Backslash = 92,
  CloseList = 93,
  OpenObject = 123,
  CloseObject = 125,
}

const IS_ALPHANUMERIC = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/[a-z\d]/i.test(String.fromCharCode(code))),
);

function standsAt(bytes: Uint8Array, at: number, word: Uint8Array): boolean {
  for (let i = 0; i < word.length; i++) if (bytes[at + i] !== word[i]) return false;
  return true;
}

/** The rows of delimited text that hold a letter or a digit and are no comment. A quoted line break ends none. */
export function countCsvRows(file: Uint8Array): number {
  const bytes = asciiBytes(file);
  const length = bytes.length | 0;
  let count = 0;
  for (let at = 0; at < length; at++) {
    let quoted = false;
    let counted = false;
    for (; at < length; at++) {
      const code = bytes[at];
      if (counted && code > Code.Quote) continue;
      if (code === Code.Quote) quoted = !quoted;
      else if (code === Code.LineFeed || code === Code.Return) {
        if (!quoted) break;
      } else if (code === Code.Hash || code === Code.Slash) counted = true;
      else if (IS_ALPHANUMERIC[code]) {
        counted = true;
        count++;
      }
    }
  }
  return count;
}

/** The items in all of a JSON file's lists named `key` that lie within `maxDepth` brackets. */
export function countJsonItems(file: Uint8Array, key: string, maxDepth: number): number {
  const bytes = asciiBytes(file);
  const length = bytes.length | 0;
  const name = codesOf(`"${key}"`);
  let count = 0;
  let depth = 0;
  let listDepth = -1;
  let lastString = 0;
  for (let at = 0; at < length; at++) {
    const code = bytes[at];
    if (code > Code.Comma && code < Code.OpenList) continue;
    if (code === Code.Quote) {
      lastString = at++;
      for (; at < length; at++) {
        const letter = bytes[at];
        if (letter === Code.Quote) break;
        if (letter === Code.Backslash) at++;
      }
    } else if (code === Code.Comma) {
      if (depth === listDepth) count++;
    } else if (code === Code.OpenObject) depth++;
    else if (code === Code.CloseObject) depth--;
    else if (code === Code.OpenList) {
      if (listDepth < 0 && depth <= maxDepth && standsAt(bytes, lastString, name)) {
        listDepth = depth + 1;
        while (bytes[at + 1] <= Code.Space) at++;
        if (bytes[at + 1] !== Code.CloseList) count++;
      }
      depth++;
    } else if (code === Code.CloseList && depth-- === listDepth) listDepth = -1;
  }
  return count;
}

/** How often a word stands in a text file. Horspool's search reads only about one byte in each word's length. */
export function countWord(file: Uint8Array, text: string): number {
  const bytes = asciiBytes(file);
  const word = codesOf(text);
  const last = word.length - 1;
  const skips = new Uint8Array(256).fill(word.length);
  for (let i = 0; i < last; i++) skips[word[i]] = last - i;
  let count = 0;
  for (let at = last; at < bytes.length; at += skips[bytes[at]])
    if (bytes[at] === word[last] && standsAt(bytes, at - last, word)) count++;
  return count;
}
