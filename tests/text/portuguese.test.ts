import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parsePosition } from '@/lib/geo/typed-position';
import { rangeProblem } from '@/lib/plan/limits';
import { describeError, render } from '@/lib/text/message';
import { parseTypedNumber } from '@/lib/text/numbers';
import { dataName } from '@/lib/text/data-names';
import { PORTUGUESE } from '@/lib/text/pt-br';
import { checkPhrases } from '@/scripts/phrases.js';
import { parseQuantity } from '@/lib/text/typed-units';

const parsePowerDbm = (text) => parseQuantity(text, 'dBm');

test('every phrase has one translation with the same holes, and none is left over', () => {
  expect(checkPhrases('.')).toEqual([]);
});

test('every file of the catalogue is part of the language', () => {
  for (const name of readdirSync('lib/text/pt-br').filter((name) => name.endsWith('.json')))
    expect(PORTUGUESE.phrases).toMatchObject(JSON.parse(readFileSync(`lib/text/pt-br/${name}`, 'utf8')));
});

test.each([
  [[], 'const a = () => t("A {n}")', '{"A {n}": "Um {n}"}'],
  [['missing'], 'refuse("A"); msg("A")', '{}'],
  [['unused'], '// msg("A")', '{"A": "Um"}'],
  [['duplicated'], 'msg("A")', '{"A": "Um", "A": "Uma"}'],
  [['empty'], 'msg("A")', '{"A": ""}'],
  [['holes differ'], 'msg("A {n}")', '{"A {n}": "Um {m}"}'],
  [['not a literal'], 'const a = (n) => <p>{t(`A ${n}`)}</p>', '{}'],
  [['worded before the language is known'], 'const a = t("A")', '{"A": "Um"}'],
])('the check finds %j in %s', (faults, source, catalogue) => {
  const root = mkdtempSync(join(tmpdir(), 'phrases-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of [
    ['app/a.tsx', source],
    ['lib/text/pt-br/a.json', catalogue],
  ]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(checkPhrases(root).map(({ fault }) => fault)).toEqual(faults);
});

test('numbers in a message take Brazilian marks', () => {
  expect(render(rangeProblem('Raio', 0.5, [1, 50_000]), PORTUGUESE)).toBe(
    'Raio: o valor é 0,5, mas deve estar entre 1 e 50.000.',
  );
});

test.each([
  [parseTypedNumber, 'doze', '12,5', 12.5],
  [parsePowerDbm, '0 W', '0,1 W', 20],
  [parsePosition, 'aqui', '-3,08; -59,93', [-59.93, -3.08]],
  [parsePosition, 'aqui', '3°04′48″S 59°55′48″O', [expect.closeTo(-59.93, 9), expect.closeTo(-3.08, 9)]],
  // The central meridian of zone 21 is 57° W.
  [
    parsePosition,
    '21S 500000 4000000',
    '21 sul',
    [expect.closeTo(-57, 9), expect.closeTo(-54.148, 2)],
    ' 500000 4000000',
  ],
])(
  'an example in a Portuguese error can be typed as it stands: %#',
  async (parse, bad, example, value, rest = '') => {
    const error = await (async () => parse(bad))().catch(describeError);
    expect(render(error, PORTUGUESE)).toContain(example);
    expect(await parse(example + rest)).toEqual(value);
  },
);

test('names the fetched canopy in Portuguese, and leaves a file’s name alone', () =>
  expect(['Meta/WRI canopy heights', 'Forest'].map((name) => render(dataName(name), PORTUGUESE))).toEqual([
    'Alturas do dossel da Meta/WRI',
    'Forest',
  ]));
