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
const BROWSER_ONLY = ['**/app/**', '@/*', 'react', 'react-dom', 'next', 'next/*', 'maplibre-gl'];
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
  ...LAYERS.map((layer, i) =>
    forbid(
      [`lib/${layer}/**`],
      [
        {
          group: [
            ...BROWSER_ONLY,
            ...LAYERS.slice(i + 1).flatMap((later) => [`../${later}/*`, `../../${later}/*`]),
          ],
        },
      ],
    ),
  ),
  forbid(
    ['lib/radio/**'],
    [{ regex: '^(?!\\./)', message: 'radio/ holds pure formulas and imports nothing from outside.' }],
  ),
  // Playwright's fixtures call a function named `use`, which is no React hook.
  { files: ['tests/**'], rules: { 'react-hooks/rules-of-hooks': 'off' } },
];

export default config;
