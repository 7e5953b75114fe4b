import { parseProject } from '../plan/file/parse';
import { projectJson } from '../plan/file/serialize';
import type { Plan } from '../plan/plan';
import { fromBase64, toBase64 } from '../text/base64';
import { refuse } from '../text/message';

const PREFIX = '#plan=';

/** Every browser takes far more, but mail and chat programs cut or refuse longer links. */
export const MAX_LINK_LETTERS = 32_000;

/** Deflate packs a thousand to one at best, so this also bounds what a link can unpack to. */
const MAX_READ_LETTERS = 4 * MAX_LINK_LETTERS;

const through = (content: BlobPart, stream: CompressionStream | DecompressionStream): Response =>
  new Response(new Blob([content]).stream().pipeThrough(stream));

export const isShareFragment = (fragment: string): boolean => fragment.startsWith(PREFIX);

/** The plan as a URL fragment: its JSON, in zlib, in base64url. Nothing if that would be too long for a link. */
export async function shareFragment(plan: Plan): Promise<string | undefined> {
  const json = JSON.stringify(projectJson(plan, true));
  const packed = await through(json, new CompressionStream('deflate')).arrayBuffer();
  if ((packed.byteLength * 4) / 3 > MAX_LINK_LETTERS) return undefined;
  const letters = toBase64(new Uint8Array(packed));
  return PREFIX + letters.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The checksum of zlib catches a link that was cut or changed. */
async function unpack(letters: string): Promise<string | undefined> {
  if (letters.length > MAX_READ_LETTERS) return undefined;
  try {
    const packed = fromBase64(letters.replaceAll('-', '+').replaceAll('_', '/'));
    return await through(packed, new DecompressionStream('deflate')).text();
  } catch {
    return undefined;
  }
}

export async function readShareFragment(fragment: string): Promise<Plan> {
  return parseProject(
    (await unpack(fragment.slice(PREFIX.length))) ||
      refuse('This link is damaged or was cut short. Ask for the whole link, or for the project file.'),
  );
}
