import type { Reader } from '../../reader';

export const qth: Reader = {
  label: { text: 'SPLAT! (.qth)' },
  order: 78,
  extensions: ['.qth'],
  oneRowEach: true,
  listsNodes: true,
  recognise: ({ extension, head }) => extension === '.qth' && head !== undefined,
  openLayers: async ({ stem, bytes, entries }) => [
    (await import('./parse')).openSites(
      stem,
      entries.length ? entries : [{ name: `${stem}.qth`, load: () => bytes }],
    ),
  ],
};
