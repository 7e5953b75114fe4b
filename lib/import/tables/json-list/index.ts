import { msg } from '../../../text/message';
import type { Reader } from '../../reader';
import { opensLikeJson } from '../../signature';
import { withoutWrapping } from './wrapping';

export const jsonList: Reader = {
  label: msg('a JSON list'),
  order: 72,
  extensions: [],
  sharedExtensions: ['.json'],
  listsNodes: true,
  recognise: ({ head = '' }) => opensLikeJson(head.includes('"features"') ? head : withoutWrapping(head)),
  openLayers: async ({ stem, bytes }) => (await import('./parse')).openJsonList(stem, bytes),
};
