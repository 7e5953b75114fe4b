import type { ComputeOptions, CoverageEngine } from '../coverage/engine';
import type { Coverage } from '../coverage/result';
import type { ResolvedPlan } from '../land/resolve';
import type { Plan } from '../plan/plan';
import type { ViewOptions } from '../render/views';
import { msg, type Language, type Message } from '../text/message';
import type { PaintedMap } from './image';

export interface ExportFile {
  extension: string;
  /** A list holds the file's pieces, in order. */
  content: string | Uint8Array | (string | Uint8Array)[];
}

/** What a writer is given. The map is computed only if it asks for it. */
interface ExportJob extends Pick<ComputeOptions, 'onProgress' | 'signal'> {
  plan: Plan;
  resolved: ResolvedPlan;
  engine: CoverageEngine;
  language: Language;
  look: ViewOptions;
  /** Of the plan as it is given, unless it is asked for in another direction. */
  computeMap(directed?: ResolvedPlan): Promise<Coverage>;
  /** The map in the colours of the chosen view. */
  paintMap(): Promise<PaintedMap>;
}

/** The page carries these records, so each loads its code with `import()`. */
interface Writer {
  name: Message;
  hint: Message;
  /** A report is for people, and comes first in the menu. */
  report?: boolean;
  /** Whether it can be written from a plan with no transmitter. */
  withoutMap?: boolean;
  /** Whether the QGIS style goes beside it. */
  styled?: boolean;
  /** When it reads the map's `treesCrossed`. */
  treeCounts?: 'always' | 'in the trees view';
  /** The file's content, or several files that belong together. */
  write(job: ExportJob): Promise<ExportFile['content'] | { files: ExportFile[] }>;
}

const writers = {
  '.geojson': {
    name: msg('GeoJSON report'),
    hint: msg('Coverage for GIS; opens here again too'),
    report: true,
    styled: true,
    write: async ({ resolved, computeMap }) =>
      (await import('./geojson/report')).geoJsonReport(resolved, await computeMap()),
  },
  '.html': {
    name: msg('HTML report'),
    hint: msg('To read, print or save as PDF'),
    report: true,
    async write({ resolved, computeMap, language, signal }) {
      const { htmlReport, forReport } = await import('./report/report');
      const judged = forReport(resolved);
      return htmlReport(judged, await computeMap(judged), { language, signal });
    },
  },
  '.tif': {
    name: msg('GeoTIFF'),
    hint: msg('Power and trees crossed, as numbers for GIS'),
    styled: true,
    write: async ({ resolved, engine, signal, onProgress }) =>
      (await import('./geotiff')).geoTiff(resolved, engine, { signal, onProgress }),
  },
  '.qml': {
    name: msg('QGIS style'),
    hint: msg('Keep it beside the GeoTIFF or the GeoJSON'),
    write: async ({ resolved, computeMap, look }) =>
      (await import('./style/qgis')).qgisStyle(resolved, await computeMap(), look),
  },
  '.kmz': {
    name: msg('KMZ'),
    hint: msg('The map and its sites, for Google Earth'),
    treeCounts: 'in the trees view',
    write: async ({ plan, paintMap }) => (await import('./kmz')).kmz(plan, await paintMap()),
  },
  '.png': {
    name: msg('PNG'),
    hint: msg('A picture, with the files that place it in GIS'),
    treeCounts: 'in the trees view',
    write: async ({ resolved, paintMap }) => ({
      files: await (await import('./png')).placedPng(resolved, await paintMap()),
    }),
  },
  '.csv': {
    name: msg('CSV of cells'),
    hint: msg('A row for each cell of the map'),
    treeCounts: 'always',
    async write({ plan, resolved, computeMap }) {
      const { cellsCsv, checkCsvSize } = await import('./cells-csv');
      checkCsvSize(plan);
      return cellsCsv(resolved, await computeMap());
    },
  },
  '.gpx': {
    name: msg('GPX'),
    hint: msg('Transmitters and receivers, for a handheld GPS'),
    withoutMap: true,
    write: async ({ plan }) => (await import('./gpx')).gpx(plan),
  },
} satisfies Record<string, Writer>;

export type ExportExtension = keyof typeof writers;

/** What a map can be exported as, by the file's extension. The menu and `--out` both work from here. */
export const WRITERS: Record<ExportExtension, Writer> = writers;

export const EXPORT_EXTENSIONS = Object.keys(WRITERS) as ExportExtension[];
