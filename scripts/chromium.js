import { findProgram } from './programs.js';

/** The browser for tests: $CHROMIUM, or the first found on the PATH. The headless shell starts quickest. */
export const findChromium = () =>
  process.env.CHROMIUM ??
  findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome');
