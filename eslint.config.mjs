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
);
