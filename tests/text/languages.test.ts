import { expect, test } from 'vitest';
import { bestLanguage } from '@/lib/text/languages';
import { ENGLISH } from '@/lib/text/message';
import { checkUngrouped } from '@/lib/text/numbers';
import { PORTUGUESE } from '@/lib/text/pt-br';

test.each([
  [['pt-PT'], 'pt-BR'],
  [['es', 'pt', 'en'], 'pt-BR'],
  [['en-GB', 'pt-BR'], 'en'],
  [['de'], 'en'],
])('a browser that asks for %j gets %s', (wanted, tag) => expect(bestLanguage(wanted)).toBe(tag));

test('a number that could hold a thousands separator is refused, with both readings', () => {
  expect(() => checkUngrouped('1,500 mW', ENGLISH)).toThrow('Type 1500 or 1.500.');
  expect(() => checkUngrouped('50.000', PORTUGUESE)).toThrow('Type 50000 or 50,000.');
  for (const text of ['-0,208', '169,87', '244.599', '2400,125', '1,2345'])
    expect(() => checkUngrouped(text, ENGLISH)).not.toThrow();
  expect(() => checkUngrouped('244,599', PORTUGUESE)).not.toThrow();
});
