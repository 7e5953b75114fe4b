import { resolve } from 'node:path';
import { PHASE_DEVELOPMENT_SERVER } from 'next/constants.js';

/** The page lists the models, readers and writers, but only workers run them. This keeps their bulk out of it. */
function leaveWorkToWorkers(config) {
  config.module.rules.push({
    include: [resolve('lib/import'), resolve('lib/export')],
    parser: { import: false },
  });
  config.resolve.alias[resolve('lib/propagation/assembly-code.json')] = false;
  return config;
}

const config = (phase) => ({
  // Relative asset addresses let the site live under any path.
  ...(phase !== PHASE_DEVELOPMENT_SERVER && { output: 'export', assetPrefix: '.' }),
  agentRules: false,
  devIndicators: false,
  // The map and the workers are set up once, for the life of the page.
  reactStrictMode: false,
  experimental: { agentUpgrade: false },
  // `npm run typecheck` covers the whole source; the build need not repeat it.
  typescript: { ignoreBuildErrors: true },
  webpack: leaveWorkToWorkers,
});

export default config;
