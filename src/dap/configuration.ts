import fs from 'node:fs';
import path from 'node:path';
import { DIALECTS } from '../asm/types';
import type { DriveSetting } from '../host/launch';
import { SPEEDS } from '../host/pacer';
import { UserError } from '../host/user-error';
import { TERMINAL_KINDS } from '../machine/screen/screen';
import type { LaunchConfiguration } from './custom';
import type { Fields } from './fields';
import type { Paths } from './paths';

/** A launch configuration that has been checked, with absolute paths. */
export interface Settings extends Omit<LaunchConfiguration, 'drives'> {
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
    modules: files('modules'),
    rsx: files('rsx'),
    includePaths: files('includePaths'),
    symbols: file('symbols'),
    system: file('system'),
    list: file('list'),
    auxIn: file('auxIn'),
    auxOut: file('auxOut'),
    dialect: fields.choice('dialect', DIALECTS),
    defines: readDefines(fields.object('defines')),
    crlf: fields.strings('crlf'),
    args: fields.string('args'),
    input: readInput(fields.string('input')),
    clock: fields.string('clock'),
    console: fields.choice('console', ['integratedTerminal', 'debugConsole']),
    speed: fields.choice('speed', SPEEDS),
    terminal: fields.choice('terminal', TERMINAL_KINDS),
    stopOnEntry: fields.boolean('stopOnEntry'),
    test: fields.string('test'),
    profile,
    coverage,
    // Going back would count the same time twice.
    noDebug: fields.boolean('noDebug') || Boolean(profile ?? coverage),
    trace: fields.boolean('trace'),
    __customProtocol: fields.boolean('__customProtocol'),
  };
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
    (typeof from.raw(name) === 'number' ? from.integer(name) : from.string(name)) ?? from.missing(name);
  return defines && Object.fromEntries(defines.names.map((name) => [name, valueOf(defines, name)]));
}
