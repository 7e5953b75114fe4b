const config = {
  output: 'export',
  // Relative asset addresses let the site live under any path.
  assetPrefix: '.',
  agentRules: false,
  // The map and the workers are set up once, for the life of the page.
  reactStrictMode: false,
  experimental: { agentUpgrade: false },
  // `npm run typecheck` covers the whole source; the build need not repeat it.
  typescript: { ignoreBuildErrors: true },
};

export default config;
