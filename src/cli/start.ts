#!/usr/bin/env node
// Becomes dist/cli.js. Compiling the command takes longer than running a small program, so this loads dist/command.js
// with the V8 code cache that the build left beside it. V8 ignores a cache that another version of it made.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

const filename = path.join(__dirname, 'command.js');
// The assembler and the debugger are far more code than a run needs, and reading a cache takes time too.
const [command, ...words] = process.argv.slice(2);
const runsSource = command === 'run' && !words.some((word) => /\.com$/i.test(word));
const use = runsSource || ['dap', 'build', 'test'].includes(command) ? 'adapter' : 'command';
const cache = path.join(__dirname, `${use}-${process.platform}-${process.arch}.cache`);

// The bundle's value is a function.
const script = new vm.Script(fs.readFileSync(filename).toString(), {
  filename,
  cachedData: fs.existsSync(cache) ? fs.readFileSync(cache) : undefined,
});

// The build sets this for one run. What that run had to compile is what the cache holds.
// eslint-disable-next-line no-restricted-syntax -- The cache is the build's file, not the user's.
if (process.env.CPMPLUS_WRITE_CODE_CACHE) process.on('exit', () => fs.writeFileSync(cache, script.createCachedData()));

script.runInThisContext()(require);
