// From a command to what it does, through any emulator that runs it.

import { isAssembler } from '../../asm';
import { baseName, extensionOf } from '../../asm/source/files';
import { UNKNOWN, type Command } from '../build-files/reading';
import { wordsOf } from '../build-files/text';
import { withoutDrive } from '../file-kinds';
import { crossAssembler, isZ88dk, ownAssembler, z88dkAssembler } from './cross-assemblers';
import { converter, gencom, hexLoader, ld80, linkCommand, microsoftLinker } from './linkers';
import { digitalResearch, hiTech, microsoft, slr } from './period-assemblers';
import type { Tool } from './step';

/** `cp FROM TO` on the host, and `PIP TO=FROM` under CP/M. */
function transfer(kind: 'move' | 'copy'): Tool {
  return (args) => {
    const [, to, from] = /^([^=]+)=([^[]+)/.exec(args.join('')) ?? [];
    const names = to ? [from, to] : args.filter((word) => !/^(-|\/\w$)/.test(word));
    const last = names.pop() ?? '';
    if (/[+,]/.test(names.join(' '))) return [{ kind: 'join', from: names.join('').split(/[+,]/), to: last }];
    return names.map((name) => ({
      kind,
      from: name,
      to: /\w\.\w+$/.test(last) ? last : `${last}/${baseName(withoutDrive(name))}`,
    }));
  };
}

/** The shell's reader gives it its output as the last argument. */
const cat: Tool = (args) => [{ kind: 'join', from: args.slice(0, -1), to: args.at(-1) ?? '' }];

const TOOLS = new Map<string, Tool>(
  (
    [
      ['asm mac rmac lasm', digitalResearch],
      ['m80 zsm zsm4', microsoft],
      ['slr180 slrz80 slrmac z80asmp', slr],
      ['zas z80as', hiTech],
      ['z88dk-z80asm', z88dkAssembler],
      ['cpmplus', ownAssembler],
      ['l80 slrnk slrnkp', microsoftLinker],
      ['link drlink link80 linq', linkCommand],
      ['ld80', ld80],
      ['load mload hexcom', hexLoader],
      ['p2bin p2hex objcopy hex2bin hexbin makebin objtohex dd', converter],
      ['gencom', gencom],
      ['cat', cat],
      ['cp copy pip ln unix2dos', transfer('copy')],
      ['mv move ren rename', transfer('move')],
    ] as const
  ).flatMap(([names, tool]) => names.split(' ').map((name) => [name, tool])),
);

const CPM_EMULATORS =
  /^(zxcc|tnylpo|aliados|zrun|ntvcm|22nice|myz80|\w*-?cpm(emu|ulator|run|exec|sim|\d+)?|z80emu|runcom)$/;
const OTHER_WRAPPERS =
  /^(wine(64)?|dosbox.*|dosemu|emu2|ntvdm|msdos|docker|podman|env|time|exec|sudo|nice|command|cmd|start|call|npx|wsl|(ba)?sh)$/;

/** Without the folder, drive, extension and version. */
function toolName(word: string): string {
  const name = withoutDrive(baseName(word))
    .toLowerCase()
    .replace(/\.(exe|com|bat|cmd|sh)$/, '');
  return name.replace(/^z88dk\.|[-_.](v?\d+\.\d|linux|mac|osx|darwin|win|x86|x64).*|(?<=^mload)\d+$|\+$/g, '');
}

function toolFor(name: string, args: readonly string[], isGuest: boolean): Tool | undefined {
  const looksGuest = isGuest || (args.length === 1 && /^[\w$-]+\/\w+$/.test(args[0]) && !extensionOf(args[0]));
  if (looksGuest && /^(z80asm|zmac|zasm)$/.test(name)) return slr;
  if (name === 'z80asm' && isZ88dk(args)) return z88dkAssembler;
  return TOOLS.get(name) ?? (isAssembler(name) ? crossAssembler : undefined);
}

/** ZXCC passes `-TEXT` on as TEXT, and joins `+TEXT` to the argument before it. */
function fromZxcc(args: readonly string[]): string[] {
  const joined: string[] = [];
  for (const word of args) joined.push((word.startsWith('+') ? (joined.pop() ?? '') : '') + word.replace(/^\+?-?/, ''));
  return joined.flatMap(wordsOf);
}

export interface Invocation {
  readonly tool: Tool;
  readonly name: string;
  readonly args: readonly string[];
  /** It runs under CP/M, where its files may be on any drive. */
  readonly isGuest: boolean;
}

/** Undefined if the command runs no tool that matters. */
export function invocationIn({ words, isGuest = false }: Command): Invocation | undefined {
  const first = toolName(words[0]);
  const isEmulated = CPM_EMULATORS.test(first);
  const isWrapped = isEmulated || OTHER_WRAPPERS.test(first) || words[0] === UNKNOWN;
  for (let at = isWrapped ? 1 : 0; at < (isWrapped ? words.length : 1); at++) {
    // A wrapper may be given a whole command as one argument.
    const [command = '', ...inside] =
      isWrapped && !toolFor(toolName(words[at]), [], false) ? wordsOf(words[at]) : [words[at]];
    const name = toolName(command);
    if (!toolFor(name, [], false)) continue;
    const given = inside.length > 0 ? inside : words.slice(at + 1);
    const args = first === 'zxcc' ? fromZxcc(given) : isEmulated ? given.flatMap(wordsOf) : given;
    const tool = toolFor(name, args, isGuest || isEmulated);
    if (tool) return { tool, name, args, isGuest: isGuest || isEmulated };
  }
  return undefined;
}
