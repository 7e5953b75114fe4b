import { MAPTERHORN } from './mapterhorn';
import type { TerrainSource } from './source';
import { TERRARIUM } from './terrarium';

/** In the order in which they are asked, unless one has bare ground. */
export const TERRAIN_SOURCES = [TERRARIUM, MAPTERHORN];

/** The source whose layout an address has, and whether it is that source's own set. */
export function sourceAt(address: string): { source: TerrainSource; own: boolean } {
  const named = TERRAIN_SOURCES.find(({ mark }) => address.includes(mark));
  const alike = TERRAIN_SOURCES.find(({ ending }) => address.split(/[?#]/)[0].endsWith(ending));
  return { source: named ?? alike ?? TERRARIUM, own: Boolean(named) };
}
