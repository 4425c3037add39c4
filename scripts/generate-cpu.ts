// Compiles the instruction table to WebAssembly, in src/z80/generated/, unless that is up to date.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { analyserModule } from '../src/z80/generator/analyser';
import { loopModule } from '../src/z80/generator/loop';
import { stepperModule } from '../src/z80/generator/stepper';
import { encodeModule } from '../src/z80/generator/wasm';
import { MEMORY_PAGES } from '../src/z80/layout';
import { pack } from '../src/z80/packing';

const SOURCES = path.join(__dirname, '../src/z80');
const OUTPUT = path.join(SOURCES, 'generated/modules.ts');

const MODULES = {
  STEPPER: stepperModule,
  PLAIN_LOOP: () => loopModule(false),
  WATCHED_LOOP: () => loopModule(true),
  ANALYSER: analyserModule,
};

function hashOfSources(): string {
  const files = fs.readdirSync(SOURCES, { recursive: true, encoding: 'utf8' }).sort();
  const sources = files.filter((file) => file.endsWith('.ts') && !file.startsWith('generated'));
  const hash = createHash('sha256').update(fs.readFileSync(__filename));
  for (const file of sources) hash.update(fs.readFileSync(path.join(SOURCES, file)));
  return hash.digest('hex');
}

const heading = `// Written by scripts/generate-cpu.ts from sources ${hashOfSources()}.\n`;
if (!fs.existsSync(OUTPUT) || !fs.readFileSync(OUTPUT, 'utf8').startsWith(heading)) {
  const lines = Object.entries(MODULES).map(
    ([name, generate]) => `export const ${name} = ${JSON.stringify(pack(encodeModule(generate(), MEMORY_PAGES)))};\n`,
  );
  fs.mkdirSync(path.dirname(OUTPUT), { recursive: true });
  fs.writeFileSync(OUTPUT, heading + lines.join(''));
}
