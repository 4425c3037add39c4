import fs from 'node:fs';
import path from 'node:path';
import { DIALECTS } from '../asm/types';
import type { DriveSetting } from '../host/launch';
import { SPEEDS } from '../host/pacer';
import { UserError } from '../host/user-error';
import { TERMINAL_KINDS } from '../machine/screen/screen';
import { parseAddress } from '../project/tools/options';
import type { Addresses, Stated } from '../project/types';
import type { LaunchConfiguration } from './custom';
import type { Fields } from './fields';
import type { Paths } from './paths';

/** A launch configuration that has been checked, with absolute paths. */
export interface Settings extends Omit<LaunchConfiguration, 'drives' | 'addresses' | 'symbols'> {
  readonly addresses?: Addresses;
  readonly symbols?: readonly string[];
  readonly cwd: string;
  readonly drives: readonly DriveSetting[];
}

export function readSettings(args: Fields, paths: Paths): Settings {
  const fields = args.describedAs('the launch configuration');
  const resolve = paths.resolve.bind(paths);
  const cwd = resolve(fields.string('cwd') ?? '.');
  const file = (key: string) => {
    const name = fields.string(key);
    return name ? resolve(name, cwd) : undefined;
  };
  const files = (key: string) => fields.strings(key)?.map((name) => resolve(name, cwd));
  const program = file('program');
  if (program && !fs.existsSync(program)) throw new UserError(`The program ${program} does not exist.`);
  const [profile, coverage] = [file('profile'), file('coverage')];
  const drives = readDrives(fields.object('drives')).map((drive) => ({ ...drive, path: resolve(drive.path, cwd) }));
  return {
    cwd,
    program,
    drives: drives.length > 0 ? drives : [{ letter: 'A', path: program ? path.dirname(program) : cwd }],
    ...readStated(fields, (name) => resolve(name, cwd)),
    symbols: typeof fields.raw('symbols') === 'string' ? [file('symbols') ?? []].flat() : files('symbols'),
    system: file('system'),
    list: file('list'),
    auxIn: file('auxIn'),
    auxOut: file('auxOut'),
    crlf: fields.strings('crlf'),
    args: fields.string('args'),
    input: readInput(fields.string('input')),
    clock: fields.string('clock'),
    console: fields.choice('console', ['integratedTerminal', 'debugConsole']),
    speed: fields.choice('speed', SPEEDS),
    terminal: fields.choice('terminal', TERMINAL_KINDS),
    stopOnEntry: fields.boolean('stopOnEntry'),
    stopOnExit: fields.boolean('stopOnExit'),
    test: fields.string('test'),
    profile,
    coverage,
    // Going back would count the same time twice.
    noDebug: fields.boolean('noDebug') || Boolean(profile ?? coverage),
    trace: fields.boolean('trace'),
    __workspace: file('__workspace'),
    __customProtocol: fields.boolean('__customProtocol'),
  };
}

/** The keys that say how a program is built, in a launch configuration or a task. */
export function readStated(fields: Fields, resolve: (name: string) => string) {
  const files = (key: string) => fields.strings(key)?.map((name) => resolve(name));
  const buildFile = fields.raw('buildFile') === false ? false : fields.string('buildFile');
  return {
    modules: files('modules'),
    rsx: files('rsx'),
    includePaths: files('includePaths'),
    dialect: fields.choice('dialect', DIALECTS),
    defines: readDefines(fields.object('defines')),
    addresses: readAddresses(fields.object('addresses'), resolve),
    buildFile: buildFile && resolve(buildFile),
    target: fields.string('target'),
  } satisfies Stated;
}

function readInput(input?: string): string | undefined {
  const [wide] = /[\u{100}-\u{10ffff}]/u.exec(input ?? '') ?? [];
  if (wide) throw new UserError(`"input" has ${wide} in it, which is not a key: a key is one byte, U+0000 to U+00FF.`);
  return input;
}

function readDrives(drives?: Fields): DriveSetting[] {
  return (drives?.names ?? []).map((name) => {
    const letter = name.replace(/:$/, '');
    const value = drives?.raw(name);
    if (typeof value === 'string') return { letter, path: value };
    const drive = drives?.object(name) ?? (drives as Fields).missing(name);
    return {
      letter,
      path: drive.string('path') ?? drive.missing('path'),
      format: drive.string('format'),
      readOnly: drive.boolean('readOnly'),
    };
  });
}

function readDefines(defines?: Fields): Settings['defines'] {
  const valueOf = (from: Fields, name: string) =>
    from.raw(name) === true ||
    ((typeof from.raw(name) === 'number' ? from.integer(name) : from.string(name)) ?? from.missing(name));
  return defines && Object.fromEntries(defines.names.map((name) => [name, valueOf(defines, name)]));
}

function readAddress(from: Fields, name: string): number | undefined {
  const text = from.raw(name);
  if (typeof text !== 'string') return from.integer(name, 0, 0xffff);
  const address = parseAddress(text, 16);
  if (address === undefined)
    throw new UserError(`"${name}" in "addresses" must be hexadecimal, from 0 to FFFFh, and is "${text}".`);
  return address;
}

function readAddresses(addresses: Fields | undefined, resolve: (name: string) => string): Addresses | undefined {
  const addressOf = (from: Fields, name: string) => {
    const both = typeof from.raw(name) === 'object' && from.object(name);
    return both
      ? { code: readAddress(both, 'code'), data: readAddress(both, 'data') }
      : { code: readAddress(from, name) ?? from.missing(name) };
  };
  return addresses && Object.fromEntries(addresses.names.map((name) => [resolve(name), addressOf(addresses, name)]));
}
