import type { Reader } from '../../reader';

export const xlsx: Reader = {
  label: { text: 'xlsx' },
  order: 20,
  extensions: ['.xlsx', '.xlsm'],
  recognise: ({ paths }) =>
    paths.includes('xl/workbook.xml') ||
    (paths.includes('_rels/.rels') &&
      paths.some((path) => /(^|\/)worksheets\/[^/]+\.xml$|^xl\/[^/]+\.xml$/i.test(path))),
  openLayers: async ({ entries }, onProgress) => (await import('./parse')).openXlsx(entries, onProgress),
};
