// Prints the milliseconds that it takes to load and activate the built extension, against an editor that does nothing.
import Module, { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const anything = new Proxy(function () {}, {
  get: (target, key) =>
    key === 'prototype' ? target.prototype : key === Symbol.iterator ? [][key].bind([]) : anything,
  set: () => true,
  apply: () => anything,
  construct: () => anything,
});
const names = require('node:fs')
  .readFileSync(require.resolve('@types/vscode/index.d.ts'), 'utf8')
  .matchAll(/^\texport (?:class|namespace|enum|const) (\w+)/gm);
const vscode = Object.fromEntries(Array.from(names, ([, name]) => [name, anything]));
const load = Module._load;
Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest));

const start = performance.now();
require('../../dist/extension.js').activate(anything);
console.log(performance.now() - start);
process.exit();
