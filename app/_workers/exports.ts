import { CoverageEngine } from '@/lib/coverage/engine';
import { exportPlan, type ExportOptions } from '@/lib/export';
import { safeFileName } from '@/lib/export/file-name';
import type { ExportExtension, ExportFile } from '@/lib/export/writers';
import { resolveShown } from '@/lib/land/scenarios/cases';
import type { Shown } from '@/lib/plan/scenarios/design';
import type { Language } from '@/lib/text/message';
import { runSteps } from '@/lib/threads/checkpoint';
import type { OnProgress } from './imports';
import { titleOf } from './plan-facts';
import { kernelThreads, startWorker } from './threads';

/** One download. Browsers hold back several at once, so files that belong together go in a zip. */
export async function exportFile(
  extensions: ExportExtension[],
  shown: Shown,
  options: ExportOptions,
  onProgress: OnProgress,
): Promise<{ name: string; blob: Blob }> {
  const engine = new CoverageEngine(() => startWorker('kernel'), kernelThreads());
  const resolved = resolveShown(shown);
  const name = titleOf(shown);
  const made: ExportFile[] = [];
  for (const [i, extension] of extensions.entries())
    made.push(
      ...(await exportPlan(extension, resolved, engine, {
        ...options,
        onProgress: (share) => onProgress((i + share) / extensions.length),
      })),
    );
  const files = made.map((file) => ({
    name: safeFileName(name, file.extension),
    blob: new Blob([file.content].flat() as BlobPart[], { type: 'application/octet-stream' }),
  }));
  if (files.length === 1) return files[0];
  const { zipSync } = await import('fflate');
  const entries = await Promise.all(
    files.map(async ({ name, blob }) => [name, new Uint8Array(await blob.arrayBuffer())]),
  );
  const zip = zipSync(Object.fromEntries(entries), { level: 0 });
  return {
    name: safeFileName(name, extensions.length > 1 ? '.zip' : `${extensions[0]}.zip`),
    blob: new Blob([zip as BlobPart]),
  };
}

export async function scheduleFile(
  shown: Shown,
  extension: '.csv' | '.gpx',
  language: Language,
): Promise<Blob> {
  const { scheduleSites } = await import('@/lib/export/network/schedule');
  const { SCHEDULE_WRITERS } = await import('@/lib/export/network/schedule-files');
  const resolved = resolveShown(shown);
  return new Blob([SCHEDULE_WRITERS[extension](resolved.plan, scheduleSites(resolved), language)]);
}

export async function comparisonTable(shown: Shown, onProgress: OnProgress): Promise<Blob> {
  const { compareScenarios } = await import('@/lib/network/comparison');
  const { comparisonCsv } = await import('@/lib/export/network/comparison-csv');
  const comparison = await runSteps((onProgress) => compareScenarios(resolveShown(shown), { onProgress }), {
    onProgress,
  });
  return new Blob([comparisonCsv(comparison)], { type: 'text/csv' });
}
