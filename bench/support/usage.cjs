// Preloaded into a process that is being measured: at its end, it tells what it used on descriptor 3.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { writeSync } = require('node:fs');

process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
