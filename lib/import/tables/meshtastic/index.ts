import type { Reader } from '../../reader';
import { INFO_HEADING, TABLE_LINE } from './marks';

const common = { extensions: [], sharedExtensions: ['.txt'], listsNodes: true };

export const meshtasticInfo: Reader = {
  ...common,
  label: { text: 'meshtastic --info' },
  order: 74,
  recognise: ({ head = '' }) => INFO_HEADING.test(head),
  openLayers: async ({ stem, bytes }) => [(await import('./info')).openInfo(stem, bytes)],
};

export const meshtasticNodes: Reader = {
  ...common,
  label: { text: 'meshtastic --nodes' },
  order: 76,
  recognise: ({ head = '' }) => TABLE_LINE.test(head),
  openLayers: async ({ stem, bytes }) => (await import('./table')).openTables(stem, bytes),
};
