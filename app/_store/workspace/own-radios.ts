import type { Radios } from '@/lib/plan/presets/radios';
import { prefer } from './preferences';

/** Keeps a set of devices under a name, in place of any that had it. With no devices, the name is forgotten. */
export const saveRadios = (name: string, radios?: Radios): void =>
  prefer(({ ownRadios = [] }) => ({
    ownRadios: [
      ...(radios ? [{ ...radios, name }] : []),
      ...ownRadios.filter((other) => other.name !== name),
    ],
  }));
