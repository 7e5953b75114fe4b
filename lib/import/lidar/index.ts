import type { Reader } from '../reader';

export const lidar: Reader = {
  label: { text: 'LAS/LAZ' },
  order: 86,
  extensions: ['.las', '.laz'],
  sidecars: ['.prj'],
  tiled: true,
  recognise: ({ magic }) => magic.startsWith('LASF'),
  openForest: async (file, onProgress) => (await import('./open')).openCloudAsTrees(file, onProgress),
  openTerrain: async (file, onProgress) => (await import('./open')).openCloudAsTerrain(file, onProgress),
  openCanopyMap: async (file, onProgress) => (await import('./open')).openCloudAsCover(file, onProgress),
};
