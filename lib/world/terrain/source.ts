import type { Position } from '../../geo/frame';
import type { Surface } from '../../plan/world';
import type { Message } from '../../text/message';
import type { ServiceId } from '../services';

/** A set of elevation tiles in Web Mercator. To add one, give it an address in `services.ts`, and list it in `sources.ts`. */
export interface TerrainSource {
  /** What `--terrain-tiles` calls it. */
  id: string;
  service: ServiceId;
  /** The label of its address among the settings. */
  setting: Message;
  name: string;
  credit: string;
  /** What the addresses of the public set, and of its copies, have in them. Only those get its name and its credit. */
  mark: string;
  /** Another server whose addresses end so is taken to be laid out alike. */
  ending: string;
  tilePixels: number;
  maxZoom: number;
  /** For an area of up to 25 km, and for a wider one. */
  maxTiles: [number, number];
  /** For a set whose finer zooms exist only where it has bare ground: the last zoom that covers all land, and the origins of each kind. */
  patchy?: { wholeZoom: number; bare: string; elsewhere: string };
  /** The origins that a tile names. */
  originsOf?(headers: Headers): string[];
  /** What the public set is at a place, for tiles that name no origin. */
  surfaceAt?(position: Position, zoom: number): Promise<Surface>;
}
