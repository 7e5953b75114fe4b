import type { Reader } from '../../reader';
import { readLines } from '../lines';

export const radioMobile: Reader = {
  label: { text: 'Radio Mobile (.ant)' },
  order: 110,
  extensions: ['.ant'],
  recognise: ({ extension }) => extension === '.ant',
  readPattern: async ({ bytes }) => (await import('./parse')).readRadioMobile(readLines(bytes)),
};
