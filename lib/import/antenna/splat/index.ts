import type { Reader } from '../../reader';
import { fileExtension } from '../../signature';
import { readLines } from '../lines';

const EXTENSIONS = ['.az', '.el'];

export const splat: Reader = {
  label: { text: 'SPLAT! (.az, .el)' },
  order: 120,
  extensions: EXTENSIONS,
  sidecars: EXTENSIONS,
  recognise: ({ extension }) => EXTENSIONS.includes(extension),
  async readPattern({ name, bytes }, warnings) {
    const { readAzimuths, readElevations, withoutComments } = await import('./parse');
    const lines = withoutComments(readLines(bytes));
    return fileExtension(name) === '.az' ? readAzimuths(lines) : readElevations(lines, warnings);
  },
};
