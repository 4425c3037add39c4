// The cpmplus command. Each command's code is loaded only when it is called, so that a run starts quickly.
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { DIALECTS } from '../asm/types';
import { isUserError } from '../host/user-error';
import { ExitStatus } from '../host/exit-status';
import { addDiskCommands } from './disk-commands';
import { parseCount, withMachineOptions } from './machine-options';

const collect = (value: string, values: string[] = []) => [...values, value];

function withSourceOptions(command: Command): Command {
  return command
    .addOption(new Option('--dialect <dialect>', 'by default, recognised from the source').choices(DIALECTS))
    .option('-I, --include <DIR>', 'look for included files here too', collect)
    .option('-D, --define <NAME[=TEXT]>', 'define a symbol', collect);
}

function withAssemblyOptions(command: Command): Command {
  return withSourceOptions(command)
    .option('--rsx <SOURCE>', 'attach an RSX', collect)
    .option('--module <SOURCE>', 'link this module, and look for no others', collect)
    .option('--address <MODULE=CODE[,DATA]>', "put a module's code and data at these hexadecimal addresses", collect)
    .option('--target <NAME>', 'which of the programs that a build file makes')
    .option('--build-file <FILE>', 'read this Makefile or script, and no other')
    .option('--no-build-file', 'read no Makefile or script');
}

function describeCommands(finish: (status: number) => void): Command {
  const program = new Command('cpmplus')
    .description('Assemble, run and debug CP/M Plus programs on an emulated Osborne Executive.')
    .version(version)
    .exitOverride();

  withAssemblyOptions(program.command('build'))
    .description('assemble and link')
    .argument('[SOURCE...]', 'sources and REL files')
    .option('--project <FILE>', 'build the program that this file belongs to, as F5 does')
    .option('-o, --output <OUT>', 'its extension picks the format: .com, .hex, .bin, .rel, .prl, .spr or .rsx')
    .option('--banked', 'start the data of an SPR file on a page of its own, for a banked BIOS')
    .option('--fold-strings', "put the strings in a dri source's macros in upper case, as RMAC does")
    .option('--listing', 'write a listing too')
    .option('--symbols', 'write a SYM file too')
    .action(async (sources, options) => finish(await (await import('./build')).buildCommand(sources, options)));

  withAssemblyOptions(withMachineOptions(program.command('run')))
    .description('run a program until it returns to the CCP')
    .argument('<PROGRAM>', 'a source or a .COM file')
    .argument('[TAIL...]', 'the command tail, after --')
    .option('--check', 'report faults in the program on stderr, and exit with 1 if there are any')
    .option('--trace', 'show each BDOS and BIOS call on stderr')
    .option('--profile <FILE>', 'write a .cpuprofile, and show the costliest routines and lines')
    .option('--coverage <FILE>', 'write the lines and branches that ran, as lcov')
    .action(async (file, tail, options) => finish(await (await import('./run')).runCommand(file, tail, options)));

  withMachineOptions(program.command('shell'))
    .description('work at the A> prompt')
    .action(async (options) => finish(await (await import('./shell')).shellCommand(options)));

  withSourceOptions(program.command('test'))
    .description('run unit tests')
    .argument('[PATH...]', 'files named *.test.asm, and folders to search for them; by default, this one')
    .option('--name <TEXT>', 'run only the tests whose names have this in them')
    .option('--check', 'run with every check')
    .option('--max-cycles <N>', 'fail a test after this many T-states; by default, 100 million', parseCount)
    .option('--junit <FILE>', 'write the results as JUnit XML')
    .option('--coverage <FILE>', 'write the lines and branches that ran, as lcov')
    .action(async (paths, options) => finish(await (await import('./test')).testCommand(paths, options)));

  addDiskCommands(program, finish);

  program
    .command('dap')
    .description('serve the Debug Adapter Protocol on stdin and stdout')
    .addOption(new Option('--terminal <SOCKET>').hideHelp())
    .action(async (options) => finish(await (await import('./dap')).dap(options)));

  return program;
}

async function main(): Promise<void> {
  try {
    await describeCommands((status) => (process.exitCode = status)).parseAsync();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    if (isUserError(error)) process.stderr.write(`cpmplus: ${error.message}\n`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = ExitStatus.WrongCall;
  }
}

void main();
