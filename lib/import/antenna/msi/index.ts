import type { Reader } from '../../reader';
import { readLines } from '../lines';
import { SECTION } from './section';

export const msi: Reader = {
  label: { text: 'MSI/Planet' },
  order: 100,
  extensions: ['.msi', '.pln', '.prn'],
  recognise: ({ bytes }) => readLines(bytes).some(({ text }) => SECTION.test(text)),
  readPattern: async ({ bytes }, warnings) => (await import('./parse')).readMsi(readLines(bytes), warnings),
};
