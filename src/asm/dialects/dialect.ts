import type { Arithmetic } from '../expression/value';
import type { DialectName } from '../types';

/** How a dialect reads text. Where two do not conflict, each also accepts the other's forms. */
export interface Dialect {
  readonly name: DialectName;
  /** The spelling under which two names are the same symbol. */
  readonly key: (name: string) => string;
  readonly arithmetic: Arithmetic;
  /** Between two statements on a line. */
  readonly separator?: '!' | ':';
  /** Makes the next character of a macro argument ordinary. */
  readonly escape?: '^' | '!';
  readonly lowestByte: number;
}

const M80_NAME_LENGTH = 16;

export const DIALECT: Readonly<Record<DialectName, Dialect>> = {
  dri: {
    name: 'dri',
    key: (name) => withoutDollars(name).toUpperCase(),
    arithmetic: 'unsigned',
    separator: '!',
    escape: '^',
    lowestByte: -128,
  },
  m80: {
    name: 'm80',
    key: (name) => name.slice(0, M80_NAME_LENGTH).toUpperCase(),
    arithmetic: 'signed',
    escape: '!',
    lowestByte: -256,
  },
  zilog: { name: 'zilog', key: withoutDollars, arithmetic: 'wide', separator: ':', lowestByte: -128 },
};

function withoutDollars(name: string): string {
  return name.includes('$') ? name.replaceAll('$', '') : name;
}
