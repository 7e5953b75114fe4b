import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readAntenna } from '@/lib/import/antenna/read';
import { readerByName } from '@/lib/import/readers';
import { InputError, render } from '@/lib/text/message';
import { planWith, SITE } from '../../support/plans';
import { expectedOf, sharedData, skipShared } from '../../support/shared';

async function read(files: Record<string, string | Uint8Array>) {
  const { antenna, warnings, ...rest } = await readAntenna(
    Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) })),
  );
  if (antenna.type !== 'pattern') throw new Error('Not a pattern');
  return {
    ...rest,
    ...antenna,
    ...antenna.pattern,
    antenna,
    said: warnings.map((each) => render(each)).join(' '),
  };
}
const rows = (count: number, row: (i: number) => string | number) =>
  Array.from({ length: count }, (_, i) => row(i)).join('\n');
const ramp = rows(360, (i) => `${i} ${i / 10}`);
const msi = (header = '', h = ramp, v = ramp) => `${header}\nHORIZONTAL 360\n${h}\nVERTICAL 360\n${v}\n`;
const az = `30\n${rows(36, (i) => `${10 * i} ${i ? 0.5 : 1}`)}`;
const el = (first: string) => `${first}\n-10 0.5\n0 1\n10 0.1\n90 0`;

describe.skipIf(skipShared)('real patterns', () => {
  const real = async (folder: string) => {
    const expected = expectedOf(`antennas/${folder}`);
    const names = Object.keys(expected);
    expect(names.every((name) => readerByName(name)?.readPattern)).toBe(true);
    return [
      await read(
        Object.fromEntries(names.map((name) => [name, readFileSync(sharedData('antennas', folder, name))])),
      ),
      expected,
      expected[names[0]],
    ] as const;
  };
  test.each(['amphenol', 'omni'])('%s', async (folder) => {
    const [got, , expected] = await real(folder);
    expect(got).toMatchObject({
      name: expected.header.NAME,
      gainDbi: expected.gain_dbi,
      frequencyMHz: Number(expected.header.FREQUENCY),
      said: '',
    });
    for (const [cut, wanted] of [
      [got.horizontalDb, expected.horizontal],
      [got.verticalDb, expected.vertical],
    ]) {
      for (const [angle, loss] of Object.entries(wanted.loss_db_at)) expect(-cut[angle]).toBe(loss);
      for (const angle of wanted.min_at_deg) expect(-cut[angle]).toBeCloseTo(wanted.min_loss_db, 9);
      expect(-Math.min(...cut)).toBe(wanted.max_loss_db);
    }
  });
  test('radio-mobile', async () => {
    const [got, , { first_360, second_360 }] = await real('radio-mobile');
    for (const i of [0, 90, 180, 270]) {
      expect(got.horizontalDb[i]).toBe(first_360.db_at_index[i]);
      expect(got.verticalDb[(i + 270) % 360]).toBe(second_360.db_at_index[i]);
    }
  });
  test('splat', async () => {
    const [got, expected] = await real('splat');
    const field = (levelDb: number) => 10 ** (levelDb / 20);
    for (const [cut, name] of [
      [got.horizontalDb, 'wnju-dt.az'],
      [got.verticalDb, 'wnju-dt.el'],
    ] as const) {
      for (const [angle, value] of Object.entries(expected[name].field_at))
        expect(field(cut[Number(angle)])).toBeCloseTo(Number(value), 2);
      expect(field(Math.min(...cut))).toBeCloseTo(expected[name].min_field, 3);
    }
    for (const angle of expected['wnju-dt.az'].max_at_deg) expect(got.horizontalDb[angle]).toBe(0);
  });
});

test.each([
  ['GAIN 10', 12.15],
  ['gain\t10 dBi', 10],
  ['Gain 7,5dBd', 9.65],
  ['GAIN -2 (dBi)', -2],
  ['GAIN (dBi) 8', 8],
])('%s is %d dBi', async (header, gainDbi) =>
  expect((await read({ 'a.msi': msi(header) })).gainDbi).toBe(gainDbi),
);

test('Radio Mobile elevations start straight up, in every version', async () => {
  const ant = (count: number) =>
    read({ 'a.ant': rows(count, (i) => (i < 360 ? 0 : -(i - 360) / 10)).replaceAll('.', ',') });
  const [short, whole, older] = [await ant(541), await ant(720), await ant(540)];
  for (const { verticalDb } of [older, short, whole])
    expect([270, 0, 80].map((v) => verticalDb[v])).toEqual([0, -9, -17]);
  expect([short.verticalDb[170], whole.verticalDb[170]]).toEqual([-10, -26]);
  expect((await ant(360)).said).toMatch(/no vertical pattern/);
});

test('SPLAT! gives fields, a rotation and a tilt with its own bearing', async () => {
  const level = await read({ 'a.AZ': az, 'a.el': el('0 0') });
  expect([level.bearingDeg, level.horizontalDb[0], level.horizontalDb[90]]).toEqual([30, 0, -6.02]);
  expect([350, 10, 170, 90].map((v) => level.verticalDb[v])).toEqual([-6.02, -20, -20, -100]);
  const tilted = await read({ 'a.az': az, 'a.el': el('2 130') });
  expect([tilted.bearingDeg, tilted.tiltDeg, tilted.horizontalDb.indexOf(0)]).toEqual([130, 2, 260]);
  expect((await read({ 'a.el': el('0 0') })).said).toMatch(/no horizontal pattern/);
});

test.each([
  [{ 'a.msi': '' }, /empty/],
  [{ 'a.prn': 'x y\n1 2' }, /no HORIZONTAL/],
  [{ 'a.msi': msi().slice(0, -200) }, /promises 360|Line/],
  [{ 'a.msi': msi('GAIN high') }, /GAIN is "high"/],
  [{ 'a.msi': msi('', ramp.replace('\n7 0.7', '\n7 -7')) }, /mixes/],
  [{ 'a.msi': msi('', ramp.replace('\n7 0.7', '\n6 0.7')) }, /Line 10 has the angle 6/],
  [{ 'a.ant': rows(500, () => 0) }, /500 values/],
  [{ 'a.ant': rows(360, (i) => i) }, /Line 2 is 1/],
  [{ 'a.az': az.slice(0, az.indexOf('\n200')) }, /between 190° and 360°/],
  [{ 'a.az': az.replace('0.5', '-6'), 'a.el': el('0 0') }, /a.az: .*not dB/],
  [{ 'a.az': az, 'b.az': az }, /one pattern file/],
])('bad pattern %# is refused', (files, message) => expect(read(files)).rejects.toThrow(message));

test('any pattern survives MSI and Radio Mobile text, however it is parted', async () => {
  const losses = fc
    .array(fc.nat(5000), { minLength: 359, maxLength: 359 })
    .map((list) => [0, ...list.map((n) => n / 100)]);
  const style = fc.constantFrom([' ', '.'], ['\t', ','], [';', ','], [',', '.'], [', ', '.']);
  await fc.assert(
    fc.asyncProperty(losses, losses, style, async (h, v, [gap, mark]) => {
      const cut = (list: number[]) => rows(360, (i) => i + gap + String(list[i]).replace('.', mark));
      const wanted = { horizontalDb: h.map((loss) => 0 - loss), verticalDb: v.map((loss) => 0 - loss) };
      expect(await read({ 'a.pln': Buffer.from(msi('', cut(h), cut(v)), 'utf16le') })).toMatchObject(wanted);
      expect(await read({ 'a.ant': rows(720, (i) => -(i < 360 ? h[i] : v[(i - 90) % 360])) })).toMatchObject(
        wanted,
      );
    }),
  );
});

test.each([
  ['a.msi', msi('GAIN 3')],
  ['a.ant', rows(720, () => -1)],
  ['a.az', az],
  ['a.el', el('1 2')],
])('a damaged %s is refused or fits a plan', async (name, text) => {
  await fc.assert(
    fc.asyncProperty(fc.nat(text.length), fc.nat(30), fc.string(), async (at, gone, added) => {
      let antenna;
      try {
        ({ antenna } = await read({ [name]: text.slice(0, at) + added + text.slice(at + gone) }));
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(planWith({ transmitters: [{ position: SITE, antenna }] }).transmitters[0].antenna).toEqual(
        antenna,
      );
    }),
  );
});
