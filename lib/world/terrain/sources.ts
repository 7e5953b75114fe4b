import { MAPTERHORN } from './mapterhorn';
import type { TerrainSource } from './source';
import { TERRARIUM } from './terrarium';

/** In the order in which they are asked, unless one has bare ground. */
export const TERRAIN_SOURCES = [TERRARIUM, MAPTERHORN];

/** The source whose layout an address has, and whether it is that source's public set or a copy of it. */
export function sourceAt(address: string): { source: TerrainSource; isPublic: boolean } {
  const named = TERRAIN_SOURCES.find(({ mark }) => address.includes(mark));
  // Tiles that were converted to another format keep their old name.
  const alike = TERRAIN_SOURCES.find(({ ending }) => address.split(/[?#]/)[0].endsWith(ending));
  const source = alike ?? named ?? TERRARIUM;
  return { source, isPublic: source === named };
}
