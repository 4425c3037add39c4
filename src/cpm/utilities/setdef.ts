import { CcpFlag, type Scb, ScbField } from '../scb';
import type { Command } from './command';
import { driveName } from './support/names';
import { refuse } from './support/refusal';
import { Options, operands, readDrive, readWords } from './support/syntax';

const OPTIONS = ['TEMPORARY=', 'ORDER=', 'PAGE', 'NOPAGE', 'DISPLAY', 'NODISPLAY'] as const;
const ORDINALS = ['1st', '2nd', '3rd', '4th'];
const END_OF_CHAIN = 0xff;
const NO_PAGING = 0xff;
const ORDERS = new Map([
  ['SUB,COM', CcpFlag.SearchSubThenCom],
  ['COM,SUB', CcpFlag.SearchComThenSub],
  ['COM', 0],
]);

export const setdef: Command = {
  name: 'SETDEF',
  summary: 'Sets the search for programs',
  usage: `SETDEF d:,d:,d:,d: [options]
The drives to search for programs, in order; * is the default drive.
  TEMPORARY=d:       the drive for SUBMIT's temporary file
  ORDER=(COM,SUB)    the types to look for; or (SUB,COM), or COM
  DISPLAY, NO DISPLAY    whether to show which file a command runs
  PAGE, NO PAGE      whether long output stops after each screen`,

  *run(io) {
    const { scb } = io;
    const words = readWords(io.tail);
    const options = new Options(words, OPTIONS);
    const chain = operands(words).map(readLink);
    if (chain.length > ORDINALS.length) refuse(`The search chain holds ${ORDINALS.length} drives at most.`);
    const [order, temporary] = [options.value('ORDER='), options.value('TEMPORARY=')];
    const orderBits = order === undefined ? undefined : readOrder(order);
    const [pages, displays] = [options.either('PAGE', 'NOPAGE'), options.either('DISPLAY', 'NODISPLAY')];

    if (temporary !== undefined) scb.setByte(ScbField.TemporaryDrive, readLink(temporary));
    if (chain.length > 0) ORDINALS.forEach((_, i) => scb.setByte(ScbField.SearchChain + i, chain[i] ?? END_OF_CHAIN));
    if (orderBits !== undefined)
      for (const bits of ORDERS.values()) scb.setBits(ScbField.CcpFlags, bits, bits === orderBits);
    if (displays !== undefined) scb.setBits(ScbField.CcpFlags, CcpFlag.ShowProgramName, displays);
    if (pages !== undefined) scb.setByte(ScbField.DefaultPageMode, pages ? 0 : NO_PAGING);

    const showsAll = chain.length === 0 && options.names.length === 0;
    const row = (setting: unknown, label: string, value: string) =>
      showsAll || setting !== undefined ? [line(label, value)] : [];
    const orderText = [...ORDERS].find(([, bits]) => scb.has(ScbField.CcpFlags, bits))?.[0] ?? 'COM';
    yield* io.say(
      '',
      ...(showsAll || chain.length > 0 ? ['Drive Search Path:', ...chainLines(scb), ''] : []),
      ...row(order, 'Search Order', orderText.replace(',', ', ')),
      ...row(temporary, 'Temporary Drive', linkName(scb.byte(ScbField.TemporaryDrive))),
      ...row(pages, 'Console Page Mode', scb.byte(ScbField.DefaultPageMode) ? 'Off' : 'On'),
      ...row(displays, 'Program Name Display', scb.has(ScbField.CcpFlags, CcpFlag.ShowProgramName) ? 'On' : 'Off'),
    );
  },
};

/** 0 is the default drive, and 1 is A:. */
const readLink = (text: string) => (text === '*' ? 0 : readDrive(text) + 1);
const linkName = (link: number) => (link === 0 ? 'Default' : driveName(link - 1));
const line = (label: string, value: string) => `${label.padEnd(20)} - ${value}`;

function readOrder(text: string): number {
  return ORDERS.get(text) ?? refuse(`ORDER must be COM, (COM,SUB) or (SUB,COM), not "${text}".`);
}

function chainLines(scb: Scb): string[] {
  const links = [...ORDINALS.map((_, i) => scb.byte(ScbField.SearchChain + i)), END_OF_CHAIN];
  return links.slice(0, links.indexOf(END_OF_CHAIN)).map((link, i) => line(`${ORDINALS[i]} Drive`, linkName(link)));
}
