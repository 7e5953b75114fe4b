import type { Message } from '../text/message';
import type { PatternParts } from './antenna/parts';
import type { CanopyMapReading } from './raster/canopy-map';
import type { ForestOptions, ForestReading, OpenedFile } from './reading';
import type { FileSignature } from './signature';
import type { FileSet, Layer, NamedBytes } from './table';
import type { Progress } from './tables/layer';
import type { Source } from './tables/zip';
import type { DemOptions, DemReading } from './terrain/dem';

/** A file of tables or map layers, with what came beside it. */
export interface TableFile {
  /** Without folders or extension: the name for a layer that has none of its own. */
  stem: string;
  bytes: Uint8Array;
  /** What it holds, if it is a zip, or all the files of a format that has one row in each. */
  entries: Source[];
  /** The file of the same name with another extension, such as `.dbf`. */
  sidecar(extension: string): Source | undefined;
  /** The text of its `.prj` file. */
  readCrs(): string | undefined;
}

/** What a raster of heights can be read as: tree tops, a canopy map, or the ground. */
export type RasterContent = 'forest' | 'canopy' | 'terrain';

/**
 * All that the rest of the code knows of a file format. What it can be used for follows from the methods that it has.
 * The page carries these records, so each method loads its parser with `import()`.
 */
export interface Reader {
  /** As it stands in a list of what to choose. */
  label: Message;
  /** Its place in such lists. If two readers recognise a file, the earlier takes it. */
  order: number;
  /** In lower case, with the dot. */
  extensions: string[];
  /** Other kinds of file have these too, so beside other data such a file is taken for notes. */
  sharedExtensions?: string[];
  /** The extensions of files that are read along with it. */
  sidecars?: string[];
  /** Several files of this format are tiles of one whole. */
  tiled?: boolean;
  /** Each file is one row of a list. Those that come together are opened at once, as `entries`. */
  oneRowEach?: boolean;
  /** Its rows are radios as a rule, so a dropped file is taken for nodes unless its columns say otherwise. */
  listsNodes?: boolean;
  /** By content where that can be done, since names lie. Without it, the reader takes any text that no other does. */
  recognise?(file: FileSignature): boolean;

  /** Rows, which can then be read as trees, shapes, receivers or a survey. */
  openLayers?(file: TableFile, onProgress?: Progress): Promise<Layer[]>;
  /** Trees that do not come as rows, such as the tops in a canopy raster. */
  openForest?(file: FileSet, onProgress?: Progress): Promise<OpenedFile<ForestOptions, ForestReading>>;
  openTerrain?(file: FileSet, onProgress?: Progress): Promise<OpenedFile<DemOptions, DemReading>>;
  openCanopyMap?(file: FileSet, onProgress?: Progress): Promise<OpenedFile<DemOptions, CanopyMapReading>>;
  /** For a format that can hold any of those three: which a dropped file most likely does. */
  guessContent?(file: FileSet): Promise<RasterContent>;
  readPattern?(file: NamedBytes, warnings: Message[]): Promise<PatternParts>;
}
