import fc from 'fast-check';
import { expect, it } from 'vitest';
import { meshtasticCellM } from '@/lib/geo/meshtastic-grid';

const position = fc.tuple(fc.integer({ min: -1.79e9, max: 1.79e9 }), fc.integer({ min: -8e8, max: 8e8 }));

it('knows a position that keeps only its first bits, and no other', () =>
  fc.assert(
    fc.property(position, fc.integer({ min: 10, max: 19 }), (units, bits) => {
      const logged = (each) => Number((each / 1e7).toFixed(6));
      const rounded = units.map((each) =>
        logged(((each >> (32 - bits)) << (32 - bits)) + (1 << (31 - bits))),
      );
      expect(meshtasticCellM(rounded)! / 2 ** (13 - bits)).toBeCloseTo(5825, -2);
      expect(meshtasticCellM([rounded[0], rounded[1] + 0.00001])).toBeUndefined();
    }),
  ));
