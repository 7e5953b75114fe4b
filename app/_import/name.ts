import type { Import } from '../_store/jobs/importing';

/** What an import is called in the plan: after its file, or after the one that is read of several in a zip. */
export const importName = ({ files: [{ name }], reading }: Import): string =>
  (/\.zip$/i.test(name) && reading && reading.layers.length > 1 && reading.layer) ||
  name.replace(/\.\w+$/, '');
