import type { Reader } from '../../reader';

export const gpx: Reader = {
  label: { text: 'GPX' },
  order: 70,
  extensions: ['.gpx'],
  recognise: ({ xmlRoot }) => xmlRoot === 'gpx',
  openLayers: async ({ bytes }, onProgress) => (await import('./parse')).openGpx(bytes, onProgress),
};
