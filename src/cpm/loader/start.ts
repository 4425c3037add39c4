/** What a program finds when it starts: page zero, the SCB's settings and the stack. */
import { RECORD_SIZE } from '../../disk/directory';
import { Ascii, bytesOf } from '../ascii';
import { FCB } from '../bdos/fcb';
import { type ParsedName, parseFileName } from '../bdos/parse';
import { BDOS_BASE, PageZero } from '../layout';
import { type Scb, ScbField } from '../scb';
import type { System } from '../system';

const VERSION = 0x31;
/** With its leading blank. One this long has no room for the 0 that otherwise ends it. */
export const MAX_TAIL = RECORD_SIZE - 1;
/** Two words below the SCB: the drives on which files have been opened, and those whose media have changed. */
const MEDIA_VECTORS = -0x0c;

/** Undoes whatever the last program set that the next must not inherit. */
export function resetProgramSettings(scb: Scb): void {
  scb.setByte(ScbField.Version, VERSION);
  scb.setByte(ScbField.Delimiter, '$'.charCodeAt(0));
  scb.setByte(ScbField.MultisectorCount, 1);
  scb.setByte(ScbField.ErrorMode, 0);
  scb.setWord(ScbField.ConsoleMode, 0);
  scb.setWord(ScbField.Dma, PageZero.Buffer);
}

/** `tail` is in upper case, `drive` is where the program was found, 0 for A:, and its stack lies below `top`. */
export function prepareProgram(
  { machine: { cpu, memory }, scb }: Pick<System, 'machine' | 'scb'>,
  tail: string,
  drive: number,
  top = BDOS_BASE,
): void {
  const text = tail.slice(0, MAX_TAIL);
  resetProgramSettings(scb);
  memory.pokeBytes(scb.base + MEDIA_VECTORS, [0, 0, 0, 0]);
  memory.poke(PageZero.DriveAndUser, (scb.byte(ScbField.User) << 4) | scb.byte(ScbField.Drive));
  memory.poke(PageZero.LoadDrive, drive + 1);
  memory.pokeBytes(PageZero.CurrentRecord, [0, 0, 0, 0]);
  memory.pokeBytes(PageZero.Buffer, [text.length, ...bytesOf(text), Ascii.Nul].slice(0, RECORD_SIZE));

  const setOperand = ({ fcb, passwordAt }: ParsedName, fcbAt: number, passwordField: number) => {
    memory.pokeBytes(fcbAt, fcb.subarray(0, FCB.password));
    memory.pokeWord(passwordField, passwordAt === undefined ? 0 : PageZero.Buffer + 1 + passwordAt);
    memory.poke(passwordField + 2, fcb[FCB.passwordLength]);
  };
  const first = parseFileName(text);
  setOperand(first, PageZero.Fcb1, PageZero.Password1);
  const second = first.next === undefined || text[first.next] === '.' ? text.length : first.next + 1;
  setOperand(parseFileName(text, second), PageZero.Fcb2, PageZero.Password2);

  cpu.sp = top - 2;
  memory.pokeWord(cpu.sp, PageZero.WarmBoot);
}
