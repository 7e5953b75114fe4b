import type { ComputeOptions, CoverageEngine } from '../coverage/engine';
import { requireTransmitter } from '../propagation/point';
import type { Coverage } from '../propagation/prediction';
import { colourCoverage, type ViewId, type ViewOptions } from '../render/views';
import type { Plan } from '../plan/plan';
import { ENGLISH, type Language } from '../text/message';
import type { ExportExtension } from './writers';

export interface ExportOptions extends Pick<ComputeOptions, 'onProgress' | 'signal'>, ViewOptions {
  /** Of the HTML report. No other format depends on it. */
  language?: Language;
  /** The colours of the KMZ and the PNG. Power, unless given. */
  view?: ViewId;
  /** The plan's map, if it is at hand. See `needsTreeCounts`. */
  coverage?: Coverage;
}

export interface ExportFile {
  extension: string;
  /** A list holds the file's pieces, in order. */
  content: string | Uint8Array | (string | Uint8Array)[];
}

/** Whether an export reads the map's `treesCrossed`. */
export const needsTreeCounts = (extension: ExportExtension, view?: ViewId): boolean =>
  extension === '.csv' || (view === 'trees' && (extension === '.png' || extension === '.kmz'));

/** The files of one export. Each writer is loaded when it is first used. */
export async function exportPlan(
  extension: ExportExtension,
  plan: Plan,
  engine: CoverageEngine,
  options: ExportOptions = {},
): Promise<ExportFile[]> {
  const { signal, onProgress, language = ENGLISH } = options;
  const view = options.view === 'difference' && !options.differenceDb ? 'power' : (options.view ?? 'power');
  const one = (content: ExportFile['content']) => [{ extension, content }];
  const map = async () =>
    options.coverage ??
    engine.compute(plan, { signal, onProgress, treesCrossed: needsTreeCounts(extension, view) });
  async function painted() {
    const coverage = await map();
    return { lattice: coverage.lattice, ...colourCoverage(view, coverage, plan, options) };
  }

  if (extension !== '.gpx') requireTransmitter(plan);
  switch (extension) {
    case '.geojson':
      return one((await import('./geojson-report')).geoJsonReport(plan, await map()));
    case '.html':
      return one((await import('./report/report')).htmlReport(plan, await map(), language));
    case '.tif':
      return one(await (await import('./geotiff')).geoTiff(plan, engine, { signal, onProgress }));
    case '.kmz':
      return one((await import('./kmz')).kmz(plan, await painted()));
    case '.png':
      return (await import('./png')).placedPng(plan, await painted());
    case '.csv': {
      const { cellsCsv, checkCsvSize } = await import('./cells-csv');
      checkCsvSize(plan);
      return one(cellsCsv(plan, await map()));
    }
    case '.gpx':
      return one((await import('./gpx')).gpx(plan));
  }
}
