import { Mapper } from '@/lib/coverage/mapper';
import { geoJsonReport } from '@/lib/formats/geojson-report';
import { readProjectFile } from '@/lib/formats/project-file';
import { checkFileSize } from '@/lib/project/limits';
import type { Plan } from '@/lib/project/plan';
import { serializeProject } from '@/lib/project/serialize';
import { aboutFile } from '@/lib/text/message';
import { expose } from '@/lib/threads/remote';
import { kernelThreads, startWorker } from './threads';

export type OnProgress = (fraction: number) => void;

/** One-off work on files. Each task has its own worker, so cancelling is ending it. */
const tasks = {
  readProject: (file: File) =>
    aboutFile(file.name, async () => {
      checkFileSize(file.size);
      return readProjectFile(new Uint8Array(await file.arrayBuffer()));
    }),

  projectFile: (plan: Plan) => new Blob([serializeProject(plan)], { type: 'application/json' }),

  async report(plan: Plan, onProgress: OnProgress) {
    const coverage = await new Mapper(() => startWorker('kernel'), kernelThreads()).compute(plan, {
      onProgress,
    });
    return new Blob([geoJsonReport(plan, coverage)], { type: 'application/geo+json' });
  },
};

export type Tasks = typeof tasks;

expose(tasks);
