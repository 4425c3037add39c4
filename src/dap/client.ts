import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { SourceLine } from '../asm/debug-info';
import { Bank, type Memory } from '../machine/memory';
import { hex } from '../debug/inspect/format';
import { checkedBank } from '../debug/expressions/evaluate';
import type { Address } from '../debug/inspect/variable';
import { UserError } from '../host/user-error';
import { pathToFileURL } from 'node:url';
import type { Connection } from './connection';
import type { CustomEvents } from './custom';
import type { Fields } from './fields';
import type { LineMap } from './line-map';
import { Paths } from './paths';
import { SourceEdits } from './source-edits';

/** The client, and its ways of counting lines and naming files. */
export class Client {
  readonly paths = new Paths();
  readonly edits = new SourceEdits(this.paths);
  /** Whether it knows the events and requests of custom.ts. */
  isExtension = false;
  private introduction?: Fields;

  constructor(readonly connection: Connection) {}

  /** The number of the first column, for the client. */
  get firstColumn(): number {
    return this.introduction?.raw('columnsStartAt1') === false ? 0 : 1;
  }

  private get firstLine(): number {
    return this.introduction?.raw('linesStartAt1') === false ? 0 : 1;
  }

  introduce(args: Fields): void {
    this.introduction = args;
  }

  supports(capability: keyof DebugProtocol.InitializeRequestArguments): boolean {
    return this.introduction?.raw(capability) === true;
  }

  /** With a `file`, the line as it was when that was built. */
  lineFrom(fields: Fields, name = 'line', file?: string): number {
    const line = (fields.integer(name, 0) ?? fields.missing(name)) + 1 - this.firstLine;
    return this.mapOf(file)?.toBuilt(line) ?? line;
  }

  lineFor(line: number, file?: string): number {
    return this.lineNow({ file, line }) - 1 + this.firstLine;
  }

  /** Where edits have moved a line to since the build. */
  lineNow({ file, line }: { file?: string; line: number }): number {
    return this.mapOf(file)?.toCurrent(line) ?? line;
  }

  /** The path of a request's `source`. */
  fileFrom(args: Fields): string {
    const source = args.object('source') ?? args.missing('source');
    const file = source.string('path') ?? source.missing('path');
    this.paths.remember(file);
    return this.paths.resolve(file);
  }

  /** Nothing for a line of a built-in library, which has no file. */
  place(line?: SourceLine): { source?: DebugProtocol.Source; line?: number } {
    if (!line || !path.isAbsolute(line.file)) return {};
    const file = this.paths.forClient(line.file);
    const spelled = this.introduction?.raw('pathFormat') === 'uri' ? pathToFileURL(file).href : file;
    return { source: { name: path.basename(file), path: spelled }, line: this.lineFor(line.line, line.file) };
  }

  /** Words from the debugger itself, in the Debug Console. */
  say(text: string, category: 'console' | 'stderr' | 'important' = 'console', line?: SourceLine): void {
    this.connection.event('output', { category, output: `${text}\n`, ...this.place(line) });
  }

  /** An event that only the extension is sent. */
  tell<Name extends keyof CustomEvents>(name: Name, body: CustomEvents[Name]): void {
    if (this.isExtension) this.connection.event(name, body);
  }

  /** Has the client ask again for what it shows, after a change that it did not expect. */
  invalidate(areas: DebugProtocol.InvalidatedAreas[] = ['stacks', 'variables']): void {
    if (this.supports('supportsInvalidatedEvent')) this.connection.event('invalidated', { areas });
  }

  /** Another client would not send its breakpoints again at a restart, so its lines stay those of the build. */
  private mapOf(file?: string): LineMap | undefined {
    return this.isExtension && file !== undefined ? this.edits.mapOf(file) : undefined;
  }
}

/** `0x0100` for what the CPU sees, and `bank0:0x0100` for a bank that it does not. */
export function memoryReference({ address, bank }: Address, memory: Memory): string {
  const isSeen = bank === undefined || ((memory.bankAt(address) ?? bank) === bank && bank <= Bank.Transient);
  return (isSeen ? '' : `bank${bank}:`) + hex(address);
}

/** The address can be outside memory, once `offset` is added. */
export function readReference(args: Fields, name: string): Address {
  const reference = args.string(name) ?? args.missing(name);
  const [, bank, digits] = /^(?:bank(\d+):)?(0x[\da-f]{1,8}|\d{1,9})$/i.exec(reference.trim()) ?? [];
  if (!digits)
    throw new UserError(`${JSON.stringify(reference)} is not a memory reference, such as 0x0100 or bank0:0x0100.`);
  return {
    address: Number(digits) + (args.integer('offset') ?? 0),
    bank: bank ? checkedBank(Number(bank)) : undefined,
  };
}
