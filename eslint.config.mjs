import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const CORE = ['z80', 'disk', 'asm', 'machine', 'cpm', 'debug', 'language', 'project'];

/** What each folder of src/ may import: the table in docs/architecture.md. */
const LAYERS = {
  z80: [],
  disk: [],
  asm: ['z80'],
  machine: ['z80', 'disk'],
  cpm: ['z80', 'machine', 'disk'],
  debug: ['z80', 'disk', 'asm', 'machine', 'cpm'],
  language: ['z80', 'asm', 'cpm'],
  project: ['asm'],
  host: CORE,
  dap: [...CORE, 'host'],
  cli: [...CORE, 'host', 'dap'],
  extension: [...CORE, 'host', 'dap'],
};

/** The members of `fs` that change nothing. Every other is for src/host/files alone. */
const READING =
  /^(constants|Dirent|Stats|(access|close|exists|fstat|lstat|stat|read|readdir|readFile|readlink|realpath)(Sync)?|createReadStream|watch|watchFile|unwatchFile)$/;
const ONE_DOOR = "Write through src/host/files/outputs.ts, which guards the user's files.";
const FS_MODULE = '/^(node:)?fs(.promises)?$/';
const WRITING_CALLS = [
  `MemberExpression[object.name="fs"]:not([property.name=${READING}], [property.name="openSync"])`,
  'CallExpression[callee.object.name="fs"][callee.property.name="openSync"]:not([arguments.1.value="r"], [arguments.1.name="READ_PLAIN_FILE"])',
  'VariableDeclarator[init.name="fs"]',
  `ImportDeclaration[source.value=${FS_MODULE}] > ImportSpecifier:not([imported.name=${READING}])`,
  `ImportDeclaration[source.value=${FS_MODULE}] > :matches(ImportDefaultSpecifier, ImportNamespaceSpecifier)[local.name!="fs"]`,
  `:matches(ImportExpression[source.value=${FS_MODULE}], CallExpression[callee.name="require"][arguments.0.value=${FS_MODULE}])`,
  'MemberExpression[object.property.name="fs"][property.name=/^(writeFile|delete|rename|copy)$/]',
].map((selector) => ({ selector, message: ONE_DOOR }));
/** The drives have guards of their own, and build them from these calls. */
const UNGUARDED_CALLS = { selector: 'ImportDeclaration[source.value=/files.writing$/]', message: ONE_DOOR };

function layerRules([layer, allowed]) {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`, message: `src/${layer} is below that layer.` },
  ];
  if (CORE.includes(layer)) patterns.push({ regex: '^[^.]', message: 'The core imports neither Node nor packages.' });
  if (layer !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only src/extension imports vscode.' });
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (CORE.includes(layer)) rules['no-restricted-globals'] = ['error', 'process', 'Buffer', 'require', 'setTimeout'];
  return { files: [`src/${layer}/**`], rules };
}

export default defineConfig(
  { ignores: ['dist', '**/generated', '.vscode-test', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-control-regex': 'off', // Control characters are this project's daily data.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  Object.entries(LAYERS).map(layerRules),
  {
    files: ['src/**'],
    ignores: ['src/host/files/**'],
    rules: { 'no-restricted-syntax': ['error', ...WRITING_CALLS, UNGUARDED_CALLS] },
  },
  { files: ['src/host/disk/**'], rules: { 'no-restricted-syntax': ['error', ...WRITING_CALLS] } },
);
