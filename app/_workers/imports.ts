import type { Box, Position } from '@/lib/geo/frame';
import type { SurveyOptions } from '@/lib/import/interpret/survey/survey';
import { unlessLfsPointer } from '@/lib/import/lfs-pointer';
import { rasterReaderByName, readerByName } from '@/lib/import/readers';
import type { ForestOptions, ListOptions, OpenedFile } from '@/lib/import/reading';
import type { NamedBytes } from '@/lib/import/table';
import { openCanopyMap, openTerrain } from '@/lib/import/terrain/open';
import { checkFileSize, checkTotalSize } from '@/lib/plan/limits';
import { aboutFile } from '@/lib/text/message';

export type OnProgress = (fraction: number) => void;

const forest = async (files: NamedBytes[], onProgress: OnProgress) =>
  (await import('@/lib/import/interpret/forest')).openForest(files, onProgress);

/** What a file can be read as. */
const OPENERS = {
  forest,
  areas: async (files: NamedBytes[], onProgress: OnProgress) => {
    const read = await forest(files, onProgress);
    return (options: ForestOptions) => read({ ...options, polygons: 'stands' });
  },
  routes: async (files: NamedBytes[], onProgress: OnProgress) =>
    (await import('@/lib/import/interpret/routes')).openRoutes(files, onProgress),
  candidates: async (files: NamedBytes[], onProgress: OnProgress) =>
    (await import('@/lib/import/interpret/points')).openPoints(files, onProgress),
  survey: async (files: NamedBytes[], onProgress: OnProgress) =>
    (await import('@/lib/import/interpret/survey/survey')).openSurvey(files, onProgress),
  links: async (files: NamedBytes[], onProgress: OnProgress) =>
    (await import('@/lib/import/interpret/survey/links')).openLinks(files, onProgress),
  receivers: async (files: NamedBytes[], onProgress: OnProgress) =>
    (await import('@/lib/import/interpret/nodes')).openReceivers(files, onProgress),
  transmitters: async (files: NamedBytes[], onProgress: OnProgress) =>
    (await import('@/lib/import/interpret/nodes')).openNodes(files, onProgress),
  terrain: openTerrain,
  canopy: openCanopyMap,
};

export type Purpose = keyof typeof OPENERS;
export type Answers = ForestOptions &
  ListOptions &
  SurveyOptions & {
    within?: { origin: Position; box: Box };
  };
export type ReadingFor<P extends Purpose> = Awaited<ReturnType<Awaited<ReturnType<(typeof OPENERS)[P]>>>>;

export const readBytes = (file: File): Promise<NamedBytes> =>
  aboutFile(file.name, async () => {
    checkFileSize(file.size);
    return { name: file.name, bytes: unlessLfsPointer(new Uint8Array(await file.arrayBuffer())) };
  });

let reader: OpenedFile<Answers, ReadingFor<Purpose>>;

/** A file stays open in its worker while the user answers questions about it. */
export const imports = {
  /** The files of a zip that holds several, in batches, or else the zip itself. */
  async splitZip(zip: File): Promise<File[][]> {
    try {
      const batches = (await import('@/lib/import/unpack')).unpackSeveral((await readBytes(zip)).bytes);
      return (
        batches?.map((batch) => batch.map(({ name, bytes }) => new File([bytes as BlobPart], name))) ?? [
          [zip],
        ]
      );
    } catch {
      // Whatever is wrong with the zip is told when it is opened.
      return [[zip]];
    }
  },

  /** What a dropped file most likely is. */
  async guessPurpose([file, ...others]: File[]): Promise<Purpose> {
    try {
      if (readerByName(file.name)?.oneRowEach) return 'transmitters';
      const raster = rasterReaderByName(file.name);
      if (raster && !raster.guessContent) return raster.openForest ? 'forest' : 'terrain';
      const named = await readBytes(file);
      if (raster?.guessContent)
        return await raster.guessContent({ ...named, beside: await Promise.all(others.map(readBytes)) });
      if (await (await import('@/lib/import/interpret/nodes')).looksLikeNodes([named])) return 'transmitters';
      const all = [named, ...(await Promise.all(others.map(readBytes)))];
      // A survey is often a GPS track too.
      const { guessMeasured } = await import('@/lib/import/interpret/survey/survey');
      const measured = await guessMeasured([named]);
      if (measured) return measured;
      return (await (await import('@/lib/import/interpret/routes')).looksLikeRoutes(all))
        ? 'routes'
        : 'forest';
    } catch {
      // Whatever is wrong with the file is told when it is opened.
      return 'forest';
    }
  },

  async openImport(purpose: Purpose, files: File[], onProgress: OnProgress) {
    checkTotalSize(files.map(({ size }) => size));
    reader = await OPENERS[purpose](await Promise.all(files.map(readBytes)), onProgress);
  },
  readImport: async (answers: Answers) => ({ reading: await reader(answers) }),
};
