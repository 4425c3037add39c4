import { RECORD_SIZE } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { Bdos } from '../calls';
import { PAGE_SIZE, PageZero, RET, TPA_BASE, jump } from '../layout';
import { Header, hasHeader } from '../loader/formats';
import { SCB_SIZE } from '../scb';
import type { Command } from './command';
import { joined } from './support/files';
import { type FileName, fullName } from './support/names';
import { refuse } from './support/refusal';
import { listOptions, operands, parseHex, readWords } from './support/syntax';
import { checked } from './support/tools';
import type { Utility } from './support/utility';
import type { Rsx, Toolchain } from './toolchain';

/** In the header. Nothing reads it: any header keeps the LOADER in memory. */
const LOADER_FLAG = 0x0d;
/** The last page of a program that sets the SCB has code, and from here on a block for S_SCB for each setting. */
const SETTINGS = 0x18;
const SETTING_SIZE = 3;
const SET_BYTE = 0xff;
const NO_MORE = 0xff;

export const gencom: Command = {
  name: 'GENCOM',
  summary: 'Attaches RSXs to a program',
  usage: `GENCOM program rsx... [options]
With no RSX and no option, restores the program to what it was.
  LOADER              keeps the loader in memory, for P_LOAD
  NULL                every name is an RSX; the program does nothing
  SCB=(offset,value)  sets a byte of the SCB at load; both in hexadecimal`,

  *run(io, { toolchain }) {
    const tools = toolchain();
    const words = readWords(io.tail);
    const options = listOptions(words, ['LOADER', 'NULL', 'SCB=']);
    const has = (wanted: string) => options.some(([name]) => name === wanted);
    const texts = operands(words);
    const file = has('NULL') ? { ...io.fileName(texts[0]), type: 'COM' } : io.fileName(texts.shift(), 'COM');
    if (file.type !== 'COM') refuse(`${fullName(file)} is not a .COM file.`);
    const old = has('NULL') ? nullProgram() : yield* io.withPassword(file, (file) => io.files.read(file));
    const { program, rsxs } = hasHeader(old) ? checked(file, () => tools.detachRsxs(old)) : { program: old, rsxs: [] };

    let result = program;
    if (texts.length > 0 || options.length > 0) {
      const settings = [
        ...settingsIn(old),
        ...options.filter(([name]) => name === 'SCB=').map(([, pair]) => readSetting(pair)),
      ];
      const all = new Map(rsxs.map((rsx) => [rsx.name, rsx]));
      for (const text of texts) {
        const rsx = yield* readRsx(io, tools, io.fileName(text, 'RSX'));
        if (all.has(rsx.name)) yield* io.say('', `${rsx.name} replaces the RSX of that name.`);
        all.set(rsx.name, rsx);
      }
      result = withSettings(
        checked(file, () => tools.attachRsxs(program, [...all.values()])),
        new Map(settings),
      );
      result[LOADER_FLAG] = Number(has('LOADER'));
    } else if (!hasHeader(old)) refuse(`${fullName(file)} has no header or RSXs to take off.`);
    yield* io.withPassword(file, (file) => io.files.write(file, result));
    yield* io.say('', 'GENCOM completed.');
  },
};

const nullProgram = () => new Uint8Array(RECORD_SIZE).fill(RET, 0, 1);

function* readRsx(io: Utility, tools: Toolchain, file: FileName): Routine<Rsx> {
  const bytes = yield* io.withPassword(file, (file) => io.files.read(file));
  return { name: file.name, ...checked(file, () => tools.readPrl(bytes)) };
}

function readSetting(pair: readonly string[]): [offset: number, value: number] {
  const [offset = Infinity, value = Infinity] = pair.map(parseHex);
  if (pair.length === 2 && offset < SCB_SIZE - 1 && value <= 0xff) return [offset, value];
  return refuse(`SCB=(${pair.join(',')}) must be an offset in the SCB and a byte, both in hexadecimal.`);
}

function settingsIn(file: Uint8Array): [number, number][] {
  if (!hasHeader(file) || file[Header.ScbJump] === RET) return [];
  const start = (file[Header.ScbJump + 1] | (file[Header.ScbJump + 2] << 8)) - TPA_BASE;
  const page = file.subarray(start, start + PAGE_SIZE);
  const settings: [number, number][] = [];
  for (let at = SETTINGS; page[at] < SCB_SIZE && at + SETTING_SIZE < page.length; at += SETTING_SIZE) {
    settings.push([page[at], page[at + 2]]);
  }
  return settings;
}

function withSettings(file: Uint8Array, settings: ReadonlyMap<number, number>): Uint8Array {
  if (settings.size === 0) return file;
  const most = Math.floor((PAGE_SIZE - SETTINGS - 1) / SETTING_SIZE);
  if (settings.size > most) refuse(`A program can set ${most} bytes of the SCB at most.`);
  const start = TPA_BASE + file.length;
  const word = (value: number) => [value & 0xff, value >> 8];
  const page = new Uint8Array(PAGE_SIZE).fill(NO_MORE);
  // prettier-ignore
  page.set([
    0x11, ...word(start + SETTINGS),                      //       LD   DE,settings
    0x1a, 0x3c, 0xc8,                                     // next: LD   A,(DE) \ INC A \ RET Z
    0xd5, 0x0e, Bdos.S_SCB, 0xcd, ...word(PageZero.Bdos), //       PUSH DE \ LD C,S_SCB \ CALL BDOS
    0xd1, 0x13, 0x13, 0x13, ...jump(start + 3),           //       POP  DE \ INC DE (3 times) \ JP next
  ]);
  page.set(
    [...settings].flatMap(([offset, value]) => [offset, SET_BYTE, value]),
    SETTINGS,
  );
  file.set(jump(start), Header.ScbJump);
  return joined([file, page]);
}
