import { gzipSync } from 'node:zlib';
import type { startHost } from './static-host';

export const MAX_FIRST_LOAD_BYTES = 650_000;

/** The scripts that a host has been asked for, by the page or by any worker, and their size once gzipped. */
export function scriptsServed({ served, files }: Awaited<ReturnType<typeof startHost>>) {
  const paths = [...new Set(served)].filter((path) => /\.(m?js|wasm)$/.test(path));
  return { paths, bytes: paths.reduce((sum, path) => sum + gzipSync(files.get(path)!).length, 0) };
}
