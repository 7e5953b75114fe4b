import next from 'eslint-config-next/core-web-vitals';
import typescript from 'eslint-config-next/typescript';

// Each folder of lib/ may import only from those before it.
const LAYERS = [
  'radio',
  'text',
  'threads',
  'geo',
  'forest',
  'project',
  'coverage',
  'planning',
  'calibration',
  'formats',
  'node',
  'cli',
];
// And likewise in app/.
const APP_LAYERS = [
  '_browser',
  '_basemap',
  '_workers',
  '_store',
  '_ui',
  '_map',
  '_offline',
  '_panels',
  '_import',
  '_validation',
  '_shell',
];
const BROWSER_ONLY = ['**/app/**', '@/*', 'react', 'react-dom', 'next', 'next/*', 'maplibre-gl'];

/** Unlike `no-restricted-imports`, this rule follows paths, and sees `import()` too. */
const oneWay = (root, layers) =>
  layers.slice(0, -1).map((layer, i) => ({
    target: `${root}/${layer}`,
    from: layers.slice(i + 1).map((later) => `${root}/${later}`),
    message: 'A folder imports only from those before it: see docs/architecture.md.',
  }));
const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const config = [
  { ignores: ['.next', 'out', 'dist', 'public/generated', 'test-results', 'next-env.d.ts'] },
  ...next,
  ...typescript,
  {
    rules: {
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      eqeqeq: 'error',
    },
  },
  forbid(['lib/**'], [{ group: BROWSER_ONLY }]),
  {
    files: ['lib/**', 'app/**'],
    rules: {
      'import/no-restricted-paths': [
        'error',
        { zones: [...oneWay('lib', LAYERS), ...oneWay('app', APP_LAYERS)] },
      ],
    },
  },
  forbid(
    ['lib/radio/**'],
    [{ regex: '^(?!\\./)', message: 'radio/ holds pure formulas and imports nothing from outside.' }],
  ),
  // Playwright's fixtures call a function named `use`, which is no React hook.
  { files: ['tests/**'], rules: { 'react-hooks/rules-of-hooks': 'off' } },
];

export default config;
