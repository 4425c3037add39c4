import { lineSites } from '../../debug/breakpoints/bind';
import type { BreakpointRequest, DataRange, Where } from '../../debug/breakpoints/breakpoint';
import { rangeOfExpression, rangeOfVariable } from '../../debug/breakpoints/data-range';
import { checkedBank } from '../../debug/expressions/evaluate';
import { hex } from '../../debug/inspect/format';
import { FILTERS } from '../../debug/monitors/registry';
import { isUserError, UserError } from '../../host/user-error';
import { ADDRESS_SPACE } from '../../z80/layout';
import { readReference } from '../client';
import type { Handlers } from '../connection';
import { Fields } from '../fields';
import type { Session } from '../session';
import { inFrame } from './stack';
import { findChild } from './variables';

const ACCESS_TYPES = ['write', 'read', 'readWrite'] as const;

/** `count,2` or `bank1:0x0200,128`, then perhaps `if` and a test. The client may keep one for a later session. */
function dataId(range: DataRange): string {
  const place = 'label' in range ? range.label : `bank${range.bank}:${hex(range.address)}`;
  return `${place},${range.length}${range.test ? ` if ${range.test}` : ''}`;
}

function readDataId(id: string): DataRange {
  const [, bank, address, label, length, test] =
    /^(?:bank(\d):(0x[\dA-F]{4})|([^,:]+)),([1-9]\d{0,4})(?: if (.+))?$/s.exec(id) ?? [];
  if (!length) throw new UserError(`${JSON.stringify(id)} is not a dataId that dataBreakpointInfo gave.`);
  return {
    ...(label ? { label } : { address: Number(address), bank: checkedBank(Number(bank)) }),
    length: Number(length),
    test,
  };
}

function rangeOf(session: Session, args: Fields): DataRange {
  const engine = session.debugger;
  const name = args.string('name') ?? args.missing('name');
  const bytes = args.integer('bytes', 1, ADDRESS_SPACE);
  const child = args.integer('variablesReference') ? findChild(session, args) : undefined;
  return child
    ? rangeOfVariable(engine, child, bytes)
    : inFrame(engine, args, () => rangeOfExpression(engine, name, bytes));
}

export function breakpointRequests(session: Session): Handlers {
  const { client, breakpoints: book } = session;
  const replace = (group: string, items: Fields[] | undefined, whereOf: (item: Fields) => Where) => {
    const read = (item: Fields): BreakpointRequest => ({
      where: whereOf(item),
      condition: item.string('condition'),
      hitCondition: item.string('hitCondition'),
      logMessage: item.string('logMessage'),
    });
    return { breakpoints: book.replace(group, (items ?? []).map(read)) };
  };
  return {
    setBreakpoints(args) {
      const file = client.fileFrom(args);
      const items =
        args.objects('breakpoints') ?? args.integers('lines')?.map((line) => new Fields({ line }, '"lines"'));
      return replace(`file ${client.paths.key(file)}`, items, (item) => ({
        kind: 'line',
        file,
        line: client.lineFrom(item, 'line', file),
      }));
    },
    setFunctionBreakpoints: (args) =>
      replace('function', args.objects('breakpoints'), (item) => ({
        kind: 'function',
        name: item.string('name') ?? item.missing('name'),
      })),
    setInstructionBreakpoints: (args) =>
      replace('instruction', args.objects('breakpoints'), (item) => {
        const { address, bank } = readReference(item, 'instructionReference');
        return { kind: 'instruction', address, bank: bank ?? session.run?.computer.machine.memory.bankAt(address) };
      }),
    setDataBreakpoints: (args) =>
      replace('data', args.objects('breakpoints'), (item) => ({
        kind: 'data',
        access: item.choice('accessType', ACCESS_TYPES) ?? 'write',
        range: readDataId(item.string('dataId') ?? item.missing('dataId')),
      })),
    dataBreakpointInfo(args) {
      try {
        const range = rangeOf(session, args);
        const what = range.test ?? ('label' in range ? range.label : hex(range.address));
        const description = `${what} (${range.length} byte${range.length === 1 ? '' : 's'})`;
        return { dataId: dataId(range), description, accessTypes: ACCESS_TYPES, canPersist: 'label' in range };
      } catch (error) {
        if (!isUserError(error) || typeof args.raw('name') !== 'string') throw error;
        return { dataId: null, description: error.message };
      }
    },
    setExceptionBreakpoints(args) {
      const filters = args.strings('filters') ?? args.missing('filters');
      const isKnown = (name: string) => FILTERS.some(({ filter }) => filter === name);
      session.setFilters(filters.filter(isKnown));
      const answer = (name: string) =>
        isKnown(name) ? { verified: true } : { verified: false, message: `There is no filter called ${name}.` };
      return { breakpoints: filters.map(answer) };
    },
    breakpointLocations(args) {
      const file = client.fileFrom(args);
      const first = client.lineFrom(args, 'line', file);
      const last = args.raw('endLine') === undefined ? first : client.lineFrom(args, 'endLine', file);
      const lines = new Set((session.run && lineSites(file, book.surroundings(session.run)))?.map(({ line }) => line));
      const inRange = [...lines].filter((line) => line >= first && line <= last).sort((a, b) => a - b);
      return { breakpoints: inRange.map((line) => ({ line: client.lineFor(line, file) })) };
    },
  };
}
