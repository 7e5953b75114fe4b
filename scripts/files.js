import { readdirSync, statSync } from 'node:fs';

/** Every file below a folder, sorted, with forward slashes. */
export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => statSync(path).isFile())
    .sort();
