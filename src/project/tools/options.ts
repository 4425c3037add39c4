// The options of a command on the host.

import { extensionOf } from '../../asm/source/files';
import { bareName } from '../file-kinds';

export interface ParsedOptions<Role extends string> {
  readonly values: Partial<Record<Role, string[]>>;
  /** The other options, each with its value if it has one. */
  readonly flags: string[];
  readonly operands: string[];
}

/**
 * `roles` lists the spellings of each option that matters, whose value is joined to it or follows it. `valued` lists
 * the other options that take the next word.
 */
export function parseOptions<Role extends string>(
  args: readonly string[],
  roles: Partial<Record<Role, string>>,
  valued = '',
): ParsedOptions<Role> {
  const parsed: ParsedOptions<Role> = { values: {}, flags: [], operands: [] };
  const spellings = (Object.entries(roles) as [Role, string][])
    .flatMap(([role, list]) => list.split(' ').map((spelling) => ({ role, spelling })))
    .sort((a, b) => b.spelling.length - a.spelling.length);
  for (let at = 0; at < args.length; at++) {
    const word = args[at];
    const isLong = word.startsWith('--');
    const option = spellings.find(
      ({ spelling }) => word === spelling || word.startsWith(isLong ? `${spelling}=` : spelling),
    );
    if (valued.split(' ').includes(word)) parsed.flags.push(...args.slice(at, ++at + 1));
    else if (option) {
      const value = word.slice(option.spelling.length).replace(/^=/, '') || args[++at];
      if (value !== undefined) (parsed.values[option.role] ??= []).push(value);
    } else (/^[-+]/.test(word) ? parsed.flags : parsed.operands).push(word);
  }
  return parsed;
}

/** A name with an extension, unless it has one. */
export function withDefault(name: string, extension: string): string {
  return extensionOf(name) ? name : `${name.replace(/\.$/, '')}.${extension}`;
}

export function renamed(name: string, extension: string): string {
  return `${bareName(name)}.${extension}`;
}

/** An address, which is in `radix` unless it is marked as hexadecimal. */
export function parseAddress(text: string, radix: 10 | 16): number | undefined {
  const [, prefix, digits, suffix] = /^(0x|[$#])?([\da-f]+)(h)?$/i.exec(text.trim()) ?? [];
  const value = Number(`${prefix || suffix || radix === 16 ? '0x' : ''}${digits}`);
  return value <= 0xffff ? value : undefined;
}

/** `NAME=TEXT`, or `NAME` alone. */
export function parseDefine(text: string, separator = /=/): [string, string | true] {
  const at = text.search(separator);
  return at < 0 ? [text, true] : [text.slice(0, at), text.slice(at + 1)];
}

/** `MODULE=CODE`, `MODULE=CODE,DATA` or `MODULE=,DATA`, in hexadecimal. */
export function parseModuleAddress(text: string): [string, { code?: number; data?: number }] | undefined {
  const [, module, ...given] = /^(.+)=([^,=]*)(?:,([^,=]+))?$/.exec(text) ?? [];
  const [code, data] = given.map((each) => (each ? (parseAddress(each, 16) ?? NaN) : undefined));
  const isValid = (code ?? data) !== undefined && !Number.isNaN(code) && !Number.isNaN(data);
  return isValid ? [module, { code, data }] : undefined;
}
