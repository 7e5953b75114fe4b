import { compareCoverage } from '../analysis/compare';
import { withCalibrationChecked } from '../calibration/check';
import type { ComputeOptions, CoverageEngine } from '../coverage/engine';
import type { Coverage } from '../coverage/result';
import { withDirection, type ResolvedPlan } from '../land/resolve';
import { baselineOf } from '../land/scenarios/cases';
import { requireTransmitter } from '../plan/plan';
import type { Direction } from '../radio/budget';
import type { ViewId } from '../render/view-names';
import { colourCoverage, forView, type ViewOptions } from '../render/views';
import { ENGLISH, type Language } from '../text/message';
import { WRITERS, type ExportExtension, type ExportFile } from './writers';

export interface ExportOptions extends Pick<ComputeOptions, 'onProgress' | 'signal'>, ViewOptions {
  /** Of the HTML report, with its units. No other format depends on it. */
  language?: Language;
  /** The colours of the KMZ and the PNG. Power, unless given. */
  view?: ViewId;
  /** In place of the resolved plan's. */
  direction?: Direction;
  /** The plan's map, if it is at hand. See `needsTreeCounts`. */
  coverage?: Coverage;
}

/** Whether an export reads the map's `treesCrossed`. */
export function needsTreeCounts(extension: ExportExtension, view?: ViewId): boolean {
  const { treeCounts } = WRITERS[extension];
  return treeCounts === 'always' || (treeCounts === 'in the trees view' && view === 'trees');
}

/** The files of one export. */
export async function exportPlan(
  extension: ExportExtension,
  given: ResolvedPlan,
  engine: CoverageEngine,
  options: ExportOptions = {},
): Promise<ExportFile[]> {
  const resolved = withDirection(withCalibrationChecked(given), options.direction);
  const { plan } = resolved;
  const { signal, onProgress, language = ENGLISH } = options;
  const view = options.view === 'difference' && !resolved.scenario ? 'power' : (options.view ?? 'power');
  const computeMap = async (inputs = resolved) =>
    (inputs.direction === resolved.direction ? options.coverage : undefined) ??
    engine.compute(inputs, { signal, onProgress, treesCrossed: needsTreeCounts(extension, view) });
  async function paintMap() {
    const coverage = await computeMap(forView(resolved, view));
    const planned =
      view === 'difference' && (await engine.compute(baselineOf(resolved), { signal, treesCrossed: false }));
    const differenceDb = planned ? compareCoverage(planned, coverage, []).differenceDb : undefined;
    return {
      lattice: coverage.lattice,
      ...colourCoverage(view, coverage, resolved, { ...options, differenceDb }),
    };
  }

  const writer = WRITERS[extension];
  if (!writer.withoutMap) requireTransmitter(plan);
  const written = await writer.write({
    plan,
    resolved,
    engine,
    language,
    look: options,
    signal,
    onProgress,
    computeMap,
    paintMap,
  });
  return typeof written === 'object' && 'files' in written
    ? written.files
    : [{ extension, content: written }];
}
