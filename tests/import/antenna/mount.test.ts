import { expect, it } from 'vitest';
import { mounted, mountWarnings } from '@/lib/import/antenna/mount';
import { readAntenna } from '@/lib/import/antenna/read';
import { render } from '@/lib/text/message';
import { planWith } from '../../support/plans';

const cut = (name: string) => [`${name} 360`, ...Array.from({ length: 360 }, (_, angle) => `${angle} 0`)];
const msi = (...header: string[]) =>
  readAntenna([
    { name: 'a.msi', bytes: Buffer.from([...header, ...cut('HORIZONTAL'), ...cut('VERTICAL')].join('\n')) },
  ]);

it('keeps the bearing, tilt and gain of a mast, unless the file has its own', async () => {
  const mast = { gainDbi: 6, antenna: { type: 'dipole', bearingDeg: 120, tiltDeg: 4 } } as const;
  expect(mounted(await msi(), mast)).toMatchObject({
    gainDbi: 6,
    antenna: { type: 'pattern', bearingDeg: 120, tiltDeg: 4 },
  });
  expect(mounted(await msi('GAIN 9 dBi'), mast).gainDbi).toBe(9);
});

it('warns of a pattern from another band', async () => {
  const warnings = async (header: string) =>
    mountWarnings(await msi(header, 'GAIN 9 dBi'), planWith()).map((one) => render(one));
  expect(await warnings('FREQUENCY 160')).toEqual([]);
  expect(await warnings('FREQUENCY 868')).toEqual([expect.stringContaining('868 MHz')]);
});
