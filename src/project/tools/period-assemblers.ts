// The command lines of assemblers that run under CP/M.

import { isAssembler } from '../../asm';
import { isSourcePath } from '../file-kinds';
import { parseDefine, parseOptions, renamed, withDefault } from './options';
import type { Tool, Translation } from './step';

function assembly(
  source: string,
  extensions: string[],
  output: string,
  name: string,
  flags: string[] = [],
): Translation {
  return {
    kind: 'translate',
    inputs: [{ name: source }],
    extensions,
    output,
    assembler: isAssembler(name) ? { name, flags } : undefined,
  };
}

/** Takes CP/M's switches off a command tail. On the host, a path may have slashes too. */
function withoutSwitches(tail: string): { text: string; switches: string[] } {
  const switches: string[] = [];
  const text = tail.replace(
    /(?<!(?:^|[=,])\.{0,2})\/([^/,=]*)(?![^,=]*\.[a-z])/gi,
    (_, letters: string) => (switches.push(letters), ''),
  );
  return { text, switches };
}

/** What follows the dot may be the letters of three drives, and no extension. */
const withoutDrives = (name: string) => (isSourcePath(name) ? name : name.replace(/\.[a-pxz@]{2,3}$/i, ''));

/** ASM, MAC and RMAC: `RMAC NAME $PZ`. */
export const digitalResearch: Tool = ([source = '', ...rest], name) => [
  assembly(
    withoutDrives(source),
    ['asm'],
    renamed(source, name === 'rmac' ? 'rel' : 'hex'),
    name,
    rest.map((each) => each.toUpperCase()),
  ),
];

/** M80, and ZSM4 with its /D: `M80 OBJECT,LISTING=SOURCE/Z`. */
export const microsoft: Tool = (args, name) => {
  const { text, switches } = withoutSwitches(args.join(''));
  const [, outputs = '', source] = /^(?:([^=]*)=)?(.*)/s.exec(text) as string[];
  const [object] = outputs.split(',');
  const isDefine = (each: string) => /^d./i.test(each);
  const defines = [...args.join('').matchAll(/\/d([\w$?@.]+(?:=[^/]+)?)/gi)].map(([, each]) => parseDefine(each));
  const flags = switches.filter((each) => !isDefine(each)).map((each) => `/${each.toUpperCase()}`);
  const step = assembly(
    source.split('=')[0],
    ['mac'],
    object ? withDefault(object, 'rel') : renamed(source.split('=')[0], 'rel'),
    name,
    flags,
  );
  return [{ ...step, defines: Object.fromEntries(defines) }];
};

/** SLR's Z80ASM and its relatives, and Al Hawley's ZMAC: `Z80ASM ONE/M,TWO/M`. */
export const slr: Tool = (args, name) => {
  const commands = args
    .join(' ')
    .replace(/\s+\//g, '/')
    .split(/[,\s]+/);
  return commands.map((command) => {
    const { text, switches } = withoutSwitches(command);
    const letters = switches.join('').toUpperCase();
    const format = letters.includes('H') ? 'hex' : /[RM67]/.test(letters) || name === 'zmac' ? 'rel' : 'com';
    const flags = switches.map((each) => `/${each.toUpperCase()}`);
    // The host has other assemblers of these three names.
    const assembler = name === 'z80asm' ? 'slrz80' : name === 'zmac' || name === 'zasm' ? `${name}-cpm` : name;
    return assembly(
      withoutDrives(text),
      ['z80', '180', 'mac'],
      renamed(text, name === 'zasm' ? 'rel' : format),
      assembler,
      flags,
    );
  });
};

/** HI-TECH's ZAS, and Z80AS: `ZAS -J -OOBJECT SOURCE`. */
export const hiTech: Tool = (args, name) => {
  const { values, flags, operands } = parseOptions(args, { output: '-o -O', define: '-d -D' });
  const defines = Object.fromEntries((values.define ?? []).map((each) => parseDefine(each)));
  return operands.map((source) => ({
    ...assembly(source, ['as'], values.output?.[0] ?? renamed(source, 'obj'), name, flags),
    defines,
  }));
};
