import { expect, test } from 'vitest';
import { fromBase64, toBase64 } from '@/lib/text/base64';
import { aboutFile, excerpt, InputError, msg, refuse, render } from '@/lib/text/message';
import { parseTypedNumber, round } from '@/lib/text/numbers';
import { parseQuantity } from '@/lib/text/typed-units';

const parsePowerDbm = (text) => parseQuantity(text, 'dBm');

test.each([
  ['-0.208', -0.208],
  ['-0,208', -0.208],
  ['−0.208', -0.208],
  [' 12. ', 12],
  ['.5', 0.5],
  ['1e3', 1000],
])('"%s" is the number %d', (text, value) => expect(parseTypedNumber(text)).toBe(value));

test.each(['', '-', '1,2,3', '1.000,5', '12 m', '0x10', 'Infinity'])('"%s" is not a number', (text) =>
  expect(() => parseTypedNumber(text)).toThrow(InputError),
);

test.each([
  ['150 mW', 21.76],
  ['−5 dBm', -5],
  ['-5', -5],
  ['0,5W', 26.99],
  ['1 kW', 60],
])('"%s" is %d dBm', (text, dbm) => expect(parsePowerDbm(text)).toBe(dbm));

test.each(['0 W', '-1 mW', '3 dBi', 'W'])('the power "%s" is refused', (text) =>
  expect(() => parsePowerDbm(text)).toThrow(InputError),
);

test('rounding gives no negative zero', () => expect(round(-1e-9, 2)).toBe(0));

test('a message is worded in the reader’s language, and its values stay text', () => {
  const message = msg('{name} is {size}', { name: '{size} $&', size: msg('{n} m', { n: 12345.5 }) });
  expect(render(message)).toBe('{size} $& is 12,345.5 m');
  expect(render(message, { tag: 'pt-BR', phrases: { '{name} is {size}': '{name} tem {size}' } })).toBe(
    '{size} $& tem 12.345,5 m',
  );
});

test('a complaint names its file, and quotes little', async () => {
  await expect(aboutFile('a.json', () => refuse('Bad.'))).rejects.toThrow('a.json: Bad.');
  expect(excerpt(`a\n${'b'.repeat(99)}`)).toBe(`a ${'b'.repeat(38)}…`);
});

test('base64 agrees with Node across its pieces', () => {
  const bytes = Uint8Array.from({ length: 60_001 }, (_, i) => i * 7);
  expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString('base64'));
  expect(fromBase64(toBase64(bytes))).toEqual(bytes);
});
