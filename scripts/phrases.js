// Compares the phrases in the source with the Portuguese catalogue, and prints what differs.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const CATALOGUE = 'lib/text/pt-br';
const CALLS = new Set(['msg', 'refuse', 't']);
/** Only the command line and the library run these, and they speak English. Their phrases may be translated, but need not be. */
const ENGLISH_ONLY = /^lib\/(cli|library|node)\//;

const list = (root, folder, extension) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => extension.test(name))
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`)
    .sort();

const holes = (text) => [...new Set(text.match(/\{\w+\}/g))].sort().join();

/** `refuse` and `t` themselves hand their text on to `msg`. */
const forwards = (call) =>
  ts.findAncestor(
    call,
    (node) =>
      (ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)) && CALLS.has(node.name?.text),
  );

/** Every call that words a phrase. It has no `text` when its first argument is not a literal. */
function callsIn(root, file) {
  const source = ts.createSourceFile(
    file,
    readFileSync(join(root, file), 'utf8'),
    ts.ScriptTarget.Latest,
    true,
  );
  const calls = [];
  (function visit(node) {
    if (ts.isCallExpression(node) && CALLS.has(node.expression.text) && !forwards(node)) {
      const [first] = node.arguments;
      calls.push({
        where: `${file}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}`,
        text: first && ts.isStringLiteralLike(first) ? first.text : undefined,
        atLoad: node.expression.text === 't' && !ts.findAncestor(node, ts.isFunctionLike),
      });
    }
    ts.forEachChild(node, visit);
  })(source);
  return calls;
}

/** Read as a syntax tree, because JSON.parse hides a repeated key. */
const entriesIn = (root, file) =>
  ts
    .parseJsonText(file, readFileSync(join(root, file), 'utf8'))
    .statements[0].expression.properties.map(({ name, initializer }) => ({
      where: file,
      text: name.text,
      translation: initializer.text,
    }));

/** The faults of the checkout at `root`, each as `{ fault, where, text }`. */
export function checkPhrases(root) {
  const calls = ['lib', 'app']
    .flatMap((folder) => list(root, folder, /\.tsx?$/))
    .flatMap((f) => callsIn(root, f));
  const entries = list(root, CATALOGUE, /\.json$/).flatMap((file) => entriesIn(root, file));
  const used = new Set(calls.map(({ text }) => text));
  const seen = new Set();
  const faults = [];
  for (const { where, text, translation } of entries) {
    if (seen.has(text)) faults.push({ fault: 'duplicated', where, text });
    if (!used.has(text)) faults.push({ fault: 'unused', where, text });
    if (!translation) faults.push({ fault: 'empty', where, text });
    else if (holes(text) !== holes(translation)) faults.push({ fault: 'holes differ', where, text });
    seen.add(text);
  }
  for (const { where, text, atLoad } of calls) {
    if (ENGLISH_ONLY.test(where)) continue;
    if (atLoad) faults.push({ fault: 'worded before the language is known', where, text });
    if (text === undefined) faults.push({ fault: 'not a literal', where, text });
    else if (!seen.has(text)) faults.push({ fault: 'missing', where, text });
    seen.add(text);
  }
  return faults;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const faults = checkPhrases(fileURLToPath(new URL('..', import.meta.url)));
  for (const { fault, where, text } of faults)
    console.log(`${fault}\t${where}\t${JSON.stringify(text) ?? ''}`);
  process.exitCode = faults.length ? 1 : 0;
}
