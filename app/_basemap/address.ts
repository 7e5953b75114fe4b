import type { Position } from '@/lib/geo/frame';
import { toMercator } from '@/lib/geo/mercator';
import { excerpt, refuse } from '@/lib/text/message';

const TRIAL_ZOOMS = [16, 13, 10, 5, 0];
const PATIENCE_MS = 10_000;

/** As MapLibre takes it. `{-y}` counts rows from the south, and `{s}` is one of a server's mirrors. */
export const tileTemplate = (address: string) => ({
  tiles: [address.replace('{-y}', '{y}').replace('{s}', 'a')],
  scheme: address.includes('{-y}') ? ('tms' as const) : ('xyz' as const),
});

function checkForm(template: string): void {
  if (!/^https?:\/\//i.test(template) || !URL.canParse(template))
    refuse('A tile address starts with https:// and the name of a server.');
  if (!['{z}', '{x}', '{y}'].every((hole) => template.includes(hole)))
    refuse('The address must hold {holes}, which stand for each tile.', { holes: '{z}, {x}, {y}' });
  const unknown = /\{(?![zxy]\})[^}]*\}?/.exec(template);
  if (unknown) refuse('Replace {hole} in the address with its value.', { hole: excerpt(unknown[0]) });
  const { protocol, hostname } = new URL(template);
  if (location.protocol === 'https:' && protocol === 'http:' && !/^(localhost|127\.0\.0\.1)$/.test(hostname))
    refuse('The browser blocks http:// tiles on this page. Use an https:// address.');
}

/** Refuses an address that gives no pictures, and says whether it has any around `place`. */
export async function tryAddress(address: string, place: Position): Promise<boolean> {
  const { tiles, scheme } = tileTemplate(address);
  checkForm(tiles[0]);
  for (const z of TRIAL_ZOOMS) {
    const [x, row] = toMercator(place).map((share) => Math.floor(share * 2 ** z));
    const values: Record<string, number> = { z, x, y: scheme === 'tms' ? 2 ** z - 1 - row : row };
    const url = tiles[0].replace(/\{(\w)\}/g, (_, hole: string) => String(values[hole]));
    const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() =>
      refuse(
        'The server cannot be reached, or does not let other sites use its tiles (CORS). Check the address and the network.',
      ),
    );
    if ([204, 400, 404].includes(response.status)) continue;
    if (!response.ok)
      refuse('The server answers with error {status}. Check the address and any key in it.', {
        status: response.status,
      });
    await createImageBitmap(await response.blob()).catch(() =>
      refuse('The server’s answer is not a picture. Use the address of PNG, JPEG or WebP tiles.'),
    );
    return true;
  }
  return false;
}
