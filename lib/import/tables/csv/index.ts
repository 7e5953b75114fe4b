import type { Reader } from '../../reader';

export const csv: Reader = {
  label: { text: 'CSV' },
  order: 10,
  extensions: ['.csv', '.tsv'],
  sharedExtensions: ['.txt'],
  sidecars: ['.prj'],
  async openLayers(file, onProgress) {
    return [(await import('./parse')).openCsv(file, onProgress)];
  },
};
