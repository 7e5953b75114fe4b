const config = {
  output: 'export',
  // Relative asset addresses let the site live under any path.
  assetPrefix: '.',
  agentRules: false,
  experimental: { agentUpgrade: false },
  // `npm run typecheck` covers the whole source; the build need not repeat it.
  typescript: { ignoreBuildErrors: true },
};

export default config;
