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

export function byEnding<Format>(formats: Record<string, Format>, path: string): Format {
  const endings = Object.keys(formats);
  const ending = endings.find((known) => path.toLowerCase().endsWith(known));
  if (!ending)
    throw new UsageError(`${path}: The ending picks the format. Use one of: ${endings.join(', ')}.`);
  return formats[ending];
}

export const writerFor = (path: string): Writer => byEnding(WRITERS, path);
