import { CoverageEngine } from '@/lib/coverage/engine';
import { exportPlan, type ExportOptions } from '@/lib/export';
import { safeFileName } from '@/lib/export/file-name';
import type { ExportExtension, ExportFile } from '@/lib/export/writers';
import { resolvePlan } from '@/lib/land/resolve';
import type { Plan } from '@/lib/plan/plan';
import type { OnProgress } from './imports';
import { kernelThreads, startWorker } from './threads';

/** One download. Browsers hold back several at once, so files that belong together go in a zip. */
export async function exportFile(
  extensions: ExportExtension[],
  plan: Plan,
  options: ExportOptions,
  onProgress: OnProgress,
): Promise<{ name: string; blob: Blob }> {
  const engine = new CoverageEngine(() => startWorker('kernel'), kernelThreads());
  const resolved = resolvePlan(plan);
  const made: ExportFile[] = [];
  for (const [i, extension] of extensions.entries())
    made.push(
      ...(await exportPlan(extension, resolved, engine, {
        ...options,
        onProgress: (share) => onProgress((i + share) / extensions.length),
      })),
    );
  const files = made.map((file) => ({
    name: safeFileName(plan.name, file.extension),
    blob: new Blob([file.content].flat() as BlobPart[], { type: 'application/octet-stream' }),
  }));
  if (files.length === 1) return files[0];
  const { zipSync } = await import('fflate');
  const entries = await Promise.all(
    files.map(async ({ name, blob }) => [name, new Uint8Array(await blob.arrayBuffer())]),
  );
  const zip = zipSync(Object.fromEntries(entries), { level: 0 });
  return {
    name: safeFileName(plan.name, extensions.length > 1 ? '.zip' : `${extensions[0]}.zip`),
    blob: new Blob([zip as BlobPart]),
  };
}
