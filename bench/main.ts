// `npm run bench`. Every other file in this folder is a topic, and exports `measure`: see support/figures.ts.

import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Argument, InvalidArgumentError, program } from 'commander';
import { buildSync } from 'esbuild';
import { formatFigure, meetsTarget, type Topic } from './support/figures';
import { makeScratchFolder, race, Z80_EMULATOR, type Peer } from './support/race';

interface Options {
  program?: string;
  peer?: Peer[];
  tail?: string;
  input?: string;
  rounds: number;
}

const TOPICS = fs
  .readdirSync(__dirname)
  .filter((file) => file.endsWith('.ts') && file !== path.basename(__filename))
  .map((file) => path.basename(file, '.ts'));

/** npm runs a script in the package's folder, but paths mean what they meant where it was typed. */
const fromCaller = (file: string) => path.resolve(process.env.INIT_CWD ?? '.', file);

function existingFile(file: string): string {
  if (!fs.statSync(fromCaller(file), { throwIfNoEntry: false })?.isFile())
    throw new InvalidArgumentError('There is no such file.');
  return fromCaller(file);
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

/** Splits at spaces that are not within double quotes. */
const words = (text: string) => (text.match(/(?:[^\s"]|"[^"]*")+/g) ?? []).map((word) => word.replaceAll('"', ''));

function addPeer(text: string, earlier: Peer[] = []): Peer[] {
  if (text === Z80_EMULATOR.name) return [...earlier, Z80_EMULATOR];
  const command = words(text).map((word) =>
    /[\\/]/.test(word) && fs.existsSync(fromCaller(word)) ? fromCaller(word) : word,
  );
  if (command.length === 0) throw new InvalidArgumentError('It must name a command.');
  return [...earlier, { name: path.basename(command[0]), command }];
}

async function report(title: string, measure: Topic): Promise<void> {
  console.log(title);
  try {
    for await (const figure of measure()) {
      console.log(formatFigure(figure));
      if (!meetsTarget(figure)) process.exitCode = 1;
    }
  } catch (error) {
    console.error(`  ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}

/** These time thousands of small calls between our modules, each of which tsx sends through a getter. */
const BUNDLED = ['assembler', 'language'];

/** The file to import for a topic. */
function moduleOf(topic: string): string {
  if (!BUNDLED.includes(topic)) return `./${topic}.ts`;
  const outfile = path.join(makeScratchFolder(), `${topic}.mjs`);
  const entryPoints = [path.join(__dirname, `${topic}.ts`)];
  const define = { __dirname: JSON.stringify(path.join(__dirname, 'support')) };
  buildSync({ entryPoints, outfile, define, bundle: true, minify: true, platform: 'node', format: 'esm' });
  return pathToFileURL(outfile).href;
}

async function main(topics: string[], { program: file, peer, tail, input, rounds }: Options): Promise<void> {
  if (file) {
    const keys = input && fs.readFileSync(input, 'latin1');
    const peers = peer ?? [Z80_EMULATOR];
    await report(file, () => race({ program: file, tail: words(tail ?? ''), input: keys, peers, rounds }));
  } else if (peer || tail || input) program.error('error: --peer, --tail and --input need --program');
  for (const topic of topics.length > 0 || file ? topics : TOPICS) {
    const { measure }: { measure: Topic } = await import(moduleOf(topic));
    await report(topic, measure);
  }
}

void program
  .name('npm run bench --')
  .description('Measures the product. The exit status is 1 if a figure misses its target.')
  .addArgument(new Argument('[topics...]', 'what to measure; by default, everything').choices(TOPICS))
  .option('--program <file>', 'race this .COM file instead, with a copy of its folder as drive A', existingFile)
  .option(
    '--peer <command>',
    `a rival, given the file name and the tail (default: ${Z80_EMULATOR.name}); repeatable`,
    addPeer,
  )
  .option('--tail <text>', "the program's command tail")
  .option('--input <file>', 'keys to type', existingFile)
  .option('--rounds <n>', 'how many times each runs; the median counts', wholeNumber, 3)
  .action(main)
  .parseAsync();
