import next from 'eslint-config-next/core-web-vitals';
import typescript from 'eslint-config-next/typescript';

// Each folder of lib/ may import only from those before it.
const LAYERS = [
  'cache',
  'lists',
  'radio',
  'text',
  'threads',
  'geo',
  'forest',
  'plan',
  'propagation',
  'land',
  'coverage',
  'analysis',
  'render',
  'links',
  'network',
  'siting',
  'calibration',
  'charts',
  'import',
  'world',
  'export',
  'node',
  'library',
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
  '_world',
  '_panels',
  '_table',
  '_import',
  '_validation',
  '_shell',
];
const BROWSER_ONLY = ['**/app/**', '@/*', 'react', 'react-dom', 'next', 'next/*', 'maplibre-gl'];

/** Unlike `no-restricted-imports`, this rule follows paths, and sees `import()` too. */
const oneWay = (root, layers) =>
  layers.flatMap((layer, i) =>
    layers.slice(i + 1).map((later) => ({
      target: `${root}/${layer}`,
      from: `${root}/${later}`,
      message: 'A folder imports only from those before it: see docs/contributing/architecture.md.',
    })),
  );
const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const TESTS_MODEL_ID = {
  selector:
    "BinaryExpression[left.property.name='id'][right.type='Literal']:matches([left.object.name='model'], [left.object.property.name='model'])",
  message: "Ask the model's record in MODELS, and do not test its id.",
};
const AT_TOP = ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration';
const MODULE_STATE = [
  `${AT_TOP}[kind='let']`,
  `${AT_TOP} > VariableDeclarator > NewExpression[callee.name=/^(Weak)?(Map|Set)$/][arguments.length=0]`,
  `${AT_TOP} > VariableDeclarator > NewExpression[callee.name=/^(Derived|Recent|Scratch|Lands|Workspace)$|Cache$/]`,
].map((selector) => ({
  selector,
  message:
    'A module holds no cache. Give it an owner, such as the land: see docs/contributing/architecture.md.',
}));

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
  { files: ['app/**'], rules: { 'no-restricted-syntax': ['error', TESTS_MODEL_ID] } },
  {
    files: ['lib/**'],
    rules: { 'no-restricted-syntax': ['error', TESTS_MODEL_ID, ...MODULE_STATE] },
  },
  // This warns only of what the React Compiler would skip, and the build does not use it.
  { rules: { 'react-hooks/incompatible-library': 'off' } },
  // Playwright's fixtures call a function named `use`, which is no React hook.
  { files: ['tests/**'], rules: { 'react-hooks/rules-of-hooks': 'off' } },
];

export default config;
