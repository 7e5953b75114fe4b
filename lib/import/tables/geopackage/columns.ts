const TOKEN = /--.*|\/\*[^]*?\*\/|"(?:[^"]|"")*"|'(?:[^']|'')*'|`[^`]*`|\[[^\]]*\]|[(),]|[^\s(),"'`[]+/g;
const QUOTED = /^["'`[]/;

const unquote = (token: string) =>
  QUOTED.test(token) ? token.slice(1, -1).replaceAll(token[0] + token[0], token[0]) : token;

/** What a column's definition gives after DEFAULT. SQLite adds a column only with a constant there. */
function defaultIn(tokens: string[]): string | number | undefined {
  const at = tokens.findIndex((token) => /^DEFAULT([-+.]|$)/i.test(token));
  if (at < 0) return undefined;
  let negative = false;
  for (const token of [tokens[at].slice('DEFAULT'.length), ...tokens.slice(at + 1)]) {
    const [, signs, word] = /^([-+]*)([^]*)/.exec(token)!;
    if (signs.split('-').length % 2 === 0) negative = !negative;
    if (/^(CAST)?$/i.test(word)) continue;
    if (QUOTED.test(word)) return unquote(word);
    const value = /^(TRUE|FALSE)$/i.test(word) ? Number(/^t/i.test(word)) : Number(word);
    return Number.isNaN(value) ? undefined : negative ? -value : value;
  }
  return undefined;
}

/** The stored columns of a CREATE TABLE statement. */
export function parseColumns(sql: string) {
  // Of each definition: all its tokens, and those outside any brackets.
  const parts = [{ all: [] as string[], outer: [] as string[] }];
  let depth = 0;
  for (const token of sql.match(TOKEN) ?? []) {
    const { all, outer } = parts[parts.length - 1];
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (depth === 1 && token === ',') parts.push({ all: [], outer: [] });
    else if (depth && !/^(--|\/\*)/.test(token)) {
      all.push(token);
      if (depth === 1) outer.push(token);
    }
  }
  const tableKey = /PRIMARY\s+KEY\s*\(\s*([^,()]+?)\s*\)/i.exec(sql)?.[1] ?? '';
  return parts.flatMap(({ all, outer: [first, ...rest] }) => {
    const words = rest.join(' ');
    if (/^(constraint|primary|unique|check|foreign)$/i.test(first)) return [];
    if (/\bAS\b/i.test(words.replace(/'[^']*'/g, '')) && !/\bSTORED\b/i.test(words)) return [];
    const name = unquote(first);
    const isRowId = /^INTEGER\b/i.test(words) && (/PRIMARY KEY/i.test(words) || unquote(tableKey) === name);
    // Rows older than an added column do not store it.
    return [{ name, isRowId, fallback: defaultIn(all.slice(1)) }];
  });
}
