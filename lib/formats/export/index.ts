import type { ComputeOptions, Mapper } from '../../coverage/mapper';
import type { ViewId } from '../../coverage/views';
import type { Plan } from '../../project/plan';
import type { Language } from '../../text/message';
import type { ExportEnding } from './endings';

export interface ExportOptions extends Pick<ComputeOptions, 'onProgress' | 'signal'> {
  language?: Language;
  view?: ViewId;
  rangeDbm?: [number, number];
}

export interface ExportFile {
  ending: string;
  content: string | Uint8Array | (string | Uint8Array)[];
}

export async function exportPlan(
  ending: ExportEnding,
  plan: Plan,
  mapper: Pick<Mapper, 'compute'>,
  options: ExportOptions = {},
): Promise<ExportFile[]> {
  const { geoJsonReport } = await import('../geojson-report');
  if (ending !== '.geojson') throw new Error(`No writer for ${ending}.`);
  return [{ ending, content: geoJsonReport(plan, await mapper.compute(plan, options)) }];
}
