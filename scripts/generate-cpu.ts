// Compiles the instruction table to WebAssembly, in src/z80/generated/.
import fs from 'node:fs';
import path from 'node:path';
import { analyserModule } from '../src/z80/generator/analyser';
import { loopModule } from '../src/z80/generator/loop';
import { stepperModule } from '../src/z80/generator/stepper';
import { encodeModule } from '../src/z80/generator/wasm';
import { MEMORY_PAGES } from '../src/z80/layout';

/** The analyser has a file of its own, which only analysis.ts imports. */
const FILES = {
  'modules.ts': { STEPPER: stepperModule(), PLAIN_LOOP: loopModule(false), WATCHED_LOOP: loopModule(true) },
  'analyser.ts': { ANALYSER: analyserModule() },
};

const folder = path.join(__dirname, '../src/z80/generated');
fs.mkdirSync(folder, { recursive: true });
for (const [file, modules] of Object.entries(FILES)) {
  const lines = Object.entries(modules).map(([name, module]) => {
    const base64 = Buffer.from(encodeModule(module, MEMORY_PAGES)).toString('base64');
    return `export const ${name}: string = '${base64}';\n`;
  });
  fs.writeFileSync(path.join(folder, file), `// Written by scripts/generate-cpu.ts.\n${lines.join('')}`);
}
