// The command lines of linkers, and of the tools that finish their work.

import { extensionOf } from '../../asm/source/files';
import type { ModuleAddress } from '../../asm/types';
import { isOutputPath } from '../file-kinds';
import { parseAddress, parseOptions, renamed, withDefault } from './options';
import type { Input, Step, Tool } from './step';

function link(linker: string | undefined, inputs: Input[], output: string, object = 'rel'): Step[] {
  const named = inputs.map((input) => ({ ...input, name: withDefault(input.name, object) }));
  return inputs.length === 0 ? [] : [{ kind: 'translate', inputs: named, extensions: [''], output, linker }];
}

/** L80 and SLRNK: `L80 /P:100,ONE,TWO,LIBRARY/S,OUTPUT/N/E`. An address is for the next module that is loaded. */
export const microsoftLinker: Tool = (args, linker) => {
  const tail = args.join(',');
  const equals = tail.indexOf('=');
  const inputs: Input[] = [];
  let output = equals < 0 ? undefined : tail.slice(0, equals).split('/')[0];
  let address: ModuleAddress | undefined;
  for (const item of tail.slice(equals + 1).split(',')) {
    const [name, ...switches] = item.split(/\/(?=[a-z](?::[\w$]*)?(?:\/|$))/i);
    for (const each of switches) {
      const [letter, value] = each.toUpperCase().split(':');
      if (value && 'PAD'.includes(letter))
        address = { ...address, [letter === 'D' ? 'data' : 'code']: parseAddress(value, 16) };
    }
    if (switches.some((each) => /^n\b/i.test(each))) output = name || output;
    else if (name !== '') address = void inputs.push({ name, address });
  }
  const format = /\/[xh]\b/i.test(tail) ? 'hex' : 'com';
  // SLRNK's /A keeps each module's data with its code, as L80 does.
  return link(
    /\/a:/i.test(tail) ? 'l80' : linker,
    inputs,
    output ? withDefault(output, format) : renamed(inputs[0]?.name ?? '', format),
  );
};

const LINK_FORMATS = new Map(Object.entries({ OP: 'prl', OR: 'rsp', OS: 'spr', B: 'spr' }));

/** Digital Research's LINK: `LINK OUTPUT=ONE,TWO,LIBRARY[S,L4000]`. Its addresses are for the whole program. */
const digitalResearchLinker: Tool = (args, linker) => {
  const tail = args.join('');
  const options = [...tail.matchAll(/\[([^[\]]*)/g)].flatMap(
    ([, each]) => each.toUpperCase().match(/[LPDM][\dA-F]+|G[^,]*|\$..|[NO].|[A-Z]/g) ?? [],
  );
  const [, named, list] = /^(?:([^=]*)=)?(.*)/s.exec(tail.replace(/\[[^[\]]*\]?/g, '')) as string[];
  const valueOf = (letter: string) => parseAddress(options.find((each) => each[0] === letter)?.slice(1) ?? '', 16);
  const address = { code: valueOf('P') ?? valueOf('L'), data: valueOf('D') };
  // What is in parentheses is an overlay, and goes to a file of its own.
  const names = list.split('(')[0].split(',').filter(Boolean);
  const inputs = names.map((name, index) => ({
    name,
    address: index === 0 && (address.code ?? address.data) !== undefined ? address : undefined,
  }));
  const format = options.map((each) => LINK_FORMATS.get(each)).find(Boolean) ?? 'com';
  return link(linker, inputs, named ? withDefault(named, format) : renamed(names[0] ?? '', format));
};

/** HI-TECH's LINK: `LINK -Ptext=100H,data -C100H -OOUTPUT.COM ONE.OBJ`. */
const hiTechLinker: Tool = (args) => {
  const { values, operands } = parseOptions(args, { output: '-o -O' });
  return link(
    undefined,
    operands.map((name) => ({ name })),
    values.output?.[0] ?? 'l.obj',
    'obj',
  );
};

/** Three linkers go by this name, and each has its own way to write options. */
export const linkCommand: Tool = (args, name) => {
  if (args.some((word) => word.startsWith('-'))) return hiTechLinker(args, name);
  return /\/([pda]:|[ne]\b)/i.test(args.join(' ')) ? microsoftLinker(args, name) : digitalResearchLinker(args, name);
};

/** `ld80 -o OUTPUT -P100 one.rel -l library.rel`. */
export const ld80: Tool = (args, linker) => {
  const inputs: Input[] = [];
  let output = '';
  let address: ModuleAddress | undefined;
  for (let at = 0; at < args.length; at++) {
    const [, letter, joined] = /^-([oOsSUWCEPD])(.*)/s.exec(args[at]) ?? [];
    const value = letter && (joined || (args[++at] ?? ''));
    if (letter === 'o') output = value;
    else if (letter === 'P' || letter === 'D')
      address = { ...address, [letter === 'D' ? 'data' : 'code']: parseAddress(value, 16) };
    else if (!letter && !args[at].startsWith('-')) address = void inputs.push({ name: args[at], address });
  }
  return link(linker, inputs, output);
};

/** LOAD, HEXCOM and MLOAD: `MLOAD OUTPUT=PROGRAM,OVERLAY`. */
export const hexLoader: Tool = (args, name) => {
  const [, named, list] = /^(?:([^=]*)=)?(.*)/s.exec(args[0] ?? '') as string[];
  const names = list.split(',');
  const to = named ? withDefault(named, 'com') : renamed(names[0], 'com');
  if (names.length > 1)
    return link(
      name,
      names.map((each) => ({ name: each })),
      to,
      'hex',
    );
  // A program of this name on the host is given its output, and reads its input from a pipe.
  return [{ kind: 'convert', from: extensionOf(list) === 'com' ? renamed(list, 'hex') : withDefault(list, 'hex'), to }];
};

/** Tools on the host that turn an assembler's output into a binary. */
export const converter: Tool = (args, name) => {
  const files = args
    .flatMap((word) => word.replace(/^(-o|[io]f=)/, ''))
    .filter((word) => !word.startsWith('-') && isOutputPath(word));
  const [from = withDefault(args.at(-1) ?? '', name === 'p2bin' ? 'p' : 'hex'), to] = files.sort(
    (a, b) => Number(/\.com$/i.test(a)) - Number(/\.com$/i.test(b)),
  );
  return [{ kind: 'convert', from, to: to ?? renamed(from, name === 'p2hex' ? 'hex' : 'bin') }];
};

/** `GENCOM PROGRAM ONE TWO [LOADER]`. */
export const gencom: Tool = (args) => {
  const [program = '', ...rsx] = args
    .join(' ')
    .split('[')[0]
    .split(/[\s,]+/)
    .filter(Boolean);
  return [{ kind: 'attach', program: withDefault(program, 'com'), rsx: rsx.map((each) => withDefault(each, 'rsx')) }];
};
