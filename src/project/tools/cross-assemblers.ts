// The command lines of assemblers that run on the host.

import { extensionOf } from '../../asm/source/files';
import { isOutputPath } from '../file-kinds';
import { parseAddress, parseDefine, parseModuleAddress, parseOptions, renamed } from './options';
import type { Tool } from './step';

interface Syntax {
  /** The spellings of the options that define a name, add an include folder, name the output and name a source. */
  readonly options: Partial<Record<'define' | 'include' | 'output' | 'input', string>>;
  /** Other options that take the next word. */
  readonly valued?: string;
  /** The word after the source names the output. */
  readonly outputFollows?: boolean;
  /** The extension of an output that is not named. */
  readonly writes?: (flags: string) => string;
  /** What stands between a defined name and its text, if not `=`. */
  readonly separator?: RegExp;
  /** One option may have a list: `-D A,B=2`, `-i one:two`. */
  readonly hasLists?: boolean;
}

const USUAL: Syntax = { options: { define: '-D --define', include: '-I --include', output: '-o --output' } };

const TASM: Syntax = { options: { define: '-d -D' }, outputFollows: true, writes: () => 'obj', separator: /[= ]/ };
const UZ80AS: Syntax = { ...TASM, options: { define: '-d --define' }, valued: '-t -f --target --fill' };
const PASMO: Syntax = { options: { define: '--equ -E', include: '-I' }, valued: '--name', outputFollows: true };
const ASL: Syntax = {
  options: { define: '-D', include: '-i', output: '-o' },
  valued: '-cpu -CPU -olist -OLIST -listradix -splitbyte -shareout -t -maxerrors -alias',
  writes: () => 'p',
  hasLists: true,
};

const SYNTAXES = new Map<string, Syntax>(
  Object.entries({
    tasm: TASM,
    tasm32: TASM,
    uz80as: UZ80AS,
    pasmo: PASMO,
    pasmonext: PASMO,
    asl: ASL,
    asw: ASL,
    sjasm: { options: { include: '-i -I' }, outputFollows: true },
    sjasmplus: { options: { define: '-D --define', include: '-I -i --inc', output: '--raw --hex' } },
    zmac: {
      options: { define: '-D', include: '-I', output: '-o' },
      valued: '--od --oo --xo',
      writes: (flags) => (flags.includes('--rel') ? 'rel' : 'cim'),
    },
    zasm: {
      options: { define: '-D', include: '-I', output: '-o', input: '-i' },
      valued: '-l -t -c -L',
      outputFollows: true,
    },
    // Bas Wijnen's has -i, -o and -I. The one in z80pack has -d, -o and -f.
    z80asm: {
      options: { define: '-d', include: '-I --includepath', output: '-o --output', input: '-i --input' },
      valued: '-p',
    },
  } satisfies Record<string, Syntax>),
);

const isListing = (name: string) => /^(lst|prn|lis|sym|map|sld)$/.test(extensionOf(name));

export const crossAssembler: Tool = (args, name) => {
  const { options, valued, outputFollows, writes, separator, hasLists } = SYNTAXES.get(name) ?? USUAL;
  const { values, flags, operands } = parseOptions(args, options, valued);
  const source = values.input?.[0] ?? operands.find((each) => !isOutputPath(each));
  if (source === undefined) return [];
  const listed = (list: string[] = [], between: RegExp) =>
    hasLists ? list.flatMap((each) => each.split(between)) : list;
  const following = outputFollows ? operands.at(operands.indexOf(source) + 1) : undefined;
  const named = values.output?.find((each) => !isListing(each)) ?? following;
  return [
    {
      kind: 'translate',
      inputs: [{ name: source }],
      extensions: ['', 'asm', 'z80', 'z'],
      output:
        named !== undefined && !/[\\/.]$/.test(named) ? named : renamed(source, writes?.(flags.join(' ')) ?? 'bin'),
      assembler: { name, flags },
      defines: Object.fromEntries(listed(values.define, /,/).map((each) => parseDefine(each, separator))),
      includePaths: listed(values.include, /;|:(?!\\)/),
    },
  ];
};

/** z88dk's assembler is called z80asm too, and is told from the others by its options. */
export function isZ88dk(args: readonly string[]): boolean {
  return args.some(
    (word) =>
      /^(-b|-m\w*|-D.+|-r.+|-x.+|-O.+|[+@].+|--(make-bin|origin|cpu|map)\b.*|.+\.o)$/.test(word) &&
      !/^-m[\da-f]{2}$/.test(word),
  );
}

/** With -b it links too. */
export const z88dkAssembler: Tool = (args) => {
  const roles = { define: '-D --define', include: '-I --inc-path', output: '-o --output', origin: '-r --origin' };
  const { values, flags, operands } = parseOptions(
    args.filter((word) => !word.startsWith('-reloc')),
    roles,
  );
  const code = parseAddress(values.origin?.[0] ?? '', 10);
  const common = {
    kind: 'translate',
    extensions: ['', 'asm'],
    assembler: { name: 'z88dk-z80asm', flags },
    defines: Object.fromEntries((values.define ?? []).map((each) => parseDefine(each))),
    includePaths: values.include,
  } as const;
  if (!flags.some((flag) => /^(-b|--make-bin|\+\w+)$/.test(flag)))
    return operands.map((name) => ({
      ...common,
      inputs: [{ name }],
      output: values.output?.[0] ?? renamed(name, 'o'),
    }));
  const inputs = operands.map((name, index) => ({
    name,
    address: index === 0 && code !== undefined ? { code } : undefined,
  }));
  return [{ ...common, inputs, output: values.output?.[0] ?? renamed(operands[0] ?? '', 'bin') }];
};

/** Our own `cpmplus build`. */
export const ownAssembler: Tool = ([command, ...args]) => {
  const roles = { ...USUAL.options, rsx: '--rsx', module: '--module', address: '--address' };
  const { values, operands } = parseOptions(args, roles, '--dialect --project --target --build-file');
  if (command !== 'build' || operands.length === 0) return [];
  const addresses = new Map((values.address ?? []).map((each) => parseModuleAddress(each) ?? ['', {}]));
  return [
    {
      kind: 'translate',
      inputs: [...operands, ...(values.module ?? [])].map((name) => ({ name, address: addresses.get(name) })),
      extensions: [''],
      output: values.output?.[0] ?? renamed(operands[0], 'com'),
      defines: Object.fromEntries((values.define ?? []).map((each) => parseDefine(each))),
      includePaths: values.include,
      rsx: values.rsx,
    },
  ];
};
