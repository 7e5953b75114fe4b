import { describe, expect, it } from 'vitest';
import { safeFileName } from '@/lib/export/file-name';
import { readProjectFile } from '@/lib/import/project-file';
import { decodeText } from '@/lib/import/text';
import { smallProject } from '../support/cli';

describe.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16 LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(text, 'utf16le').swap16()],
])('%s', (_, encode) => {
  it.each([
    ['with', '\uFEFF'],
    ['without', ''],
  ])('opens %s a mark', (_, mark) => {
    const text = JSON.stringify(smallProject({ name: 'Belém 森 🌳' }));
    expect(decodeText(encode(mark + text))).toBe(text);
    expect(readProjectFile(encode(mark + text)).name).toBe('Belém 森 🌳');
  });
});

it('reads Windows-1252, with its dashes and quotes', () => {
  expect(decodeText(Uint8Array.of(0x96, 0x33, 0xb0, 0x92, 0xe9, 0x80))).toBe('–3°’é€');
});

it('keeps the accents of UTF-8 in which a few words are in Windows-1252, but sees none by chance', () => {
  const mixed = Buffer.concat([Buffer.from('diâmetro,espécie\n30,Açaí\n'), Buffer.from('20,Ipê', 'latin1')]);
  expect(decodeText(mixed)).toBe('diâmetro,espécie\n30,Açaí\n20,Ipê');
  // The last two bytes are also one letter of UTF-8.
  expect(decodeText(Uint8Array.of(0x84, 0x46, 0x75, 0xdf, 0x93))).toBe('„Fuß“');
});

it.each([
  ['Brazil-nut grove (synthetic)', 'brazil-nut-grove-synthetic.geojson'],
  ['../Belém: a/b\\c\n', 'belém-a-b-c.geojson'],
  [' ... ', 'plan.geojson'],
  ['CON', 'con-plan.geojson'],
  ['𠀀'.repeat(300), `${'𠀀'.repeat(56)}.geojson`],
])('makes a safe file name (%#)', (name, expected) => {
  expect([safeFileName(name, '.geojson'), safeFileName(name, 'geojson')]).toEqual([expected, expected]);
});

it.each([
  ['windows-1251', [0xe4, 0xf3, 0xe1], 'дуб'],
  ['UTF-8', [0x69, 0x70, 0xea], 'ipê'],
  ['ISO-8859-1', [0x69, 0x70, 0xc3, 0xaa], 'ipê'],
  ['nonsense', [0x69, 0x70, 0xea], 'ipê'],
])('heeds the declared encoding %s only where the bytes cannot tell', (label, bytes, text) => {
  expect(decodeText(Uint8Array.from(bytes), label)).toBe(text);
});
