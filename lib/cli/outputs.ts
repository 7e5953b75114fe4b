import type { Coverage } from '../coverage/result';
import { geoJsonReport } from '../formats/geojson-report';
import type { Plan } from '../project/plan';
import { UsageError } from './command';

type Content = string | Uint8Array;
type Writer = (plan: Plan, coverage: Coverage) => Content | Promise<Content>;

/** What `coverage --out` writes, by the file's ending. */
const WRITERS: Record<string, Writer> = {
  '.geojson': geoJsonReport,
};

export const OUTPUT_ENDINGS = Object.keys(WRITERS);

export function writerFor(path: string): Writer {
  const ending = OUTPUT_ENDINGS.find((known) => path.toLowerCase().endsWith(known));
  if (!ending)
    throw new UsageError(`${path}: The ending picks the format. Use one of: ${OUTPUT_ENDINGS.join(', ')}.`);
  return WRITERS[ending];
}
