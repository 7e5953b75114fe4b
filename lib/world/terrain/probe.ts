import { Frame, type Position } from '../../geo/frame';
import type { FetchArea } from '../../plan/world';
import { isFault, type Fault, type Service } from '../service';
import { keyOf, tileAddress, tileAt } from '../tile-grid';
import { isWebp } from './webp';

/** Whether a place has a tile at the zoom that was asked about. */
export interface Probe {
  position: Position;
  found: boolean;
}

/** Across each side of an area. The outer two lie at the edges of the map, inside its margin. */
const SHARES = [1 / 6, 1 / 2, 5 / 6];
const SIGNATURE_BYTES = 12;

/** A server may answer any address with a page of its own. */
const isPicture = (bytes: Uint8Array) => isWebp(bytes) || bytes[0] === 0x89;

/** Asks for the first bytes of the tiles at nine places of an area. Gives the places that got an answer, or else why none did. */
export async function probeZoom(
  service: Service,
  address: string,
  { origin, box: [west, south, east, north] }: FetchArea,
  zoom: number,
): Promise<Probe[] | Fault> {
  const frame = new Frame(origin);
  const asked = new Map<string, Promise<boolean | Fault>>();
  async function ask(url: string): Promise<boolean | Fault> {
    const { cache } = service;
    if (!cache.exists.has(url)) {
      const answer = cache.get(url) ?? (await service.get(url, SIGNATURE_BYTES));
      if (isFault(answer) && answer !== 'missing') return answer;
      if (!isFault(answer) && !isPicture(answer.bytes)) return 'corrupt';
      cache.exists.set(url, !isFault(answer));
    }
    return cache.exists.get(url)!;
  }
  const results = await Promise.all(
    SHARES.flatMap((across) =>
      SHARES.map(async (up) => {
        const position = frame.toPosition(west + across * (east - west), south + up * (north - south));
        const tile = tileAt(position, zoom);
        if (!asked.has(keyOf(tile))) asked.set(keyOf(tile), ask(tileAddress(address, tile)));
        return { position, found: await asked.get(keyOf(tile))! };
      }),
    ),
  );
  const probes = results.filter((result): result is Probe => !isFault(result.found));
  const fault = results.map(({ found }) => found).find(isFault);
  return fault && !probes.some(({ found }) => found) ? fault : probes;
}
