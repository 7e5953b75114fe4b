import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The browser for tests: $CHROMIUM, or the first found on the PATH. The headless shell starts quickest. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'].flatMap(
    (name) => folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? candidates.find(existsSync);
}
