import { ByteRole } from '../../asm/debug-info';
import type { Load } from '../../cpm/events';
import { Mark } from '../../z80/cpu';
import { hex4 } from '../../z80/hex';
import { decode } from '../../z80/instructions';
import { ADDRESS_SPACE } from '../../z80/layout';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import type { Program } from '../programs/program';
import type { Placement } from '../programs/recognise';
import { LoaderStack } from './loader-stack';
import { byteName, bytes, placeOf } from './places';
import { bottomOfData, bottomOfStack, hasRoomAbove } from './stack-areas';

/** Room in a program's own bytes, which it has pointed SP at. */
interface Area {
  readonly placement: Placement;
  readonly bottom: number;
  readonly top: number;
  /** The instruction that loaded SP. */
  readonly setAt: number;
}

interface State {
  readonly areas: readonly Area[];
  readonly loaderDepth?: number;
}

/** An instruction that begins this far below a byte may hold it. */
const LONGEST_OPERAND = 3;
/** With or without a prefix, every LD SP has one of these. */
const SP_OPCODES = [0x31, 0xf9, 0x7b];
const KNOWN_ROLES = [ByteRole.Code, ByteRole.Data, ByteRole.Reserved];

/** A program's code and data, as a 1 at each address, and its instructions that load SP. */
interface Outline {
  readonly known: Uint8Array;
  readonly loads: readonly number[];
}

const outlines = new WeakMap<Program, Outline>();

function outlineOf(program: Program): Outline {
  const { info, end, instructions } = program;
  let outline = outlines.get(program);
  if (outline) return outline;
  const known = new Uint8Array(ADDRESS_SPACE);
  for (let at = info.origin; at < end; at++) if (KNOWN_ROLES.includes(program.roleAt(at))) known[at] = 1;
  const loads = instructions.filter(({ loadAddress }) => {
    const at = loadAddress - info.origin;
    if (!SP_OPCODES.includes(info.bytes[at]) && !SP_OPCODES.includes(info.bytes[at + 1])) return false;
    const { mnemonic, operands } = decode((address) => info.bytes[address - info.origin] ?? 0, loadAddress).zilog;
    return mnemonic === 'LD' && operands[0] === 'SP';
  });
  outline = { known, loads: loads.map(({ address }) => address) };
  outlines.set(program, outline);
  return outline;
}

/** Guards every byte of the programs in memory against pushes, but for the room that they have left for stacks. */
export class StackGrowth extends BaseMonitor {
  private readonly guards = this.analyse({ pushesOntoGuard: (address) => this.pushes(address) }).stackGuards;
  private readonly loads = this.watch({ execute: (pc) => (this.loadsStackPointer(pc), false) });
  private readonly loader = new LoaderStack(this.context, this.guards);
  private areas: readonly Area[] = [];

  constructor(context: MonitorContext) {
    super(context);
    this.followPrograms(() => this.guardPrograms());
    this.atEnd(() => this.guards.fill(0));
  }

  loaded({ kind }: Load): void {
    if (kind !== 'overlay') this.loader.restore(kind === 'program' ? 2 : undefined);
  }

  save(): State {
    return { areas: this.areas, loaderDepth: this.loader.depth };
  }

  restore({ areas, loaderDepth }: State): void {
    this.areas = areas;
    this.loader.depth = loaderDepth;
    this.guardPrograms();
  }

  private guardPrograms(): void {
    const { placements } = this.programs;
    const marks = new Uint8Array(ADDRESS_SPACE);
    this.guards.fill(0);
    this.loader.restore(this.loader.depth);
    for (const { program, shift, start, end } of placements) {
      if (!program) continue;
      const { known, loads } = outlineOf(program);
      this.guards.set(known.subarray(start - shift, end - shift), start);
      for (const address of loads) marks[address + shift] = Mark.Execute;
    }
    this.loads.replace(marks);
    this.areas = this.areas.filter(({ placement: { program } }) => placements.some((one) => one.program === program));
    for (const { bottom, top } of this.areas) this.guards.fill(0, bottom, top);
  }

  private loadsStackPointer(pc: number): void {
    const { cpu, memory } = this.machine;
    const { zilog, length } = decode((at) => memory.peek(at), pc);
    const [, source] = zilog.operands;
    const word = memory.peekWord(pc + length - 2);
    const top = { HL: cpu.hl, IX: cpu.ix, IY: cpu.iy, nn: word, '(nn)': memory.peekWord(word) }[source];
    if (top === undefined || !this.guards[top - 1] || this.areas.some((area) => area.top === top)) return;
    const placement = this.programs.placementAt(top - 1);
    if (!placement?.program) return;
    const { program, shift } = placement;
    let bottom = bottomOfStack(program, top - shift) + shift;
    // A register that points SP at data is the way to fill a table by pushes.
    if (bottom === top && source !== 'nn') bottom = bottomOfData(program, top - shift) + shift;
    this.areas = [...this.areas, { placement, bottom, top, setAt: pc }];
    this.guards.fill(0, bottom, top);
  }

  private pushes(slot: number): boolean {
    const { context, guards } = this;
    const victim = guards[slot + 1] ? slot + 1 : slot;
    const statement = this.programs.statementAt(victim);
    if (!statement) return this.loader.pushes(slot);
    const area = this.areas.find(({ bottom }) => bottom > victim && bottom <= slot + 2);
    const suspicion = { filter: 'stack', address: this.machine.cpu.pc, cause: area?.setAt ?? victim };
    if (!context.wants(suspicion)) return false;
    const what = statement.role === ByteRole.Code ? 'code' : 'data';
    const text = `The stack grows into the ${what} at ${placeOf(context, victim)}, ${byteName(context, victim)}.`;
    const finding = { ...suspicion, text: area ? `${text} ${this.explain(area)}` : text, isFatal: true };
    if (what === 'data' || !this.isOverCode(victim)) return context.report(finding);
    guards.fill(0, slot, slot + 2);
    context.reportIfRun(finding, slot - LONGEST_OPERAND, slot + 2);
    return false;
  }

  /** Whether SP was set to code just above an address: to start-up code, perhaps, which the program is done with. */
  private isOverCode(address: number): boolean {
    return this.areas.some(({ placement: { program, shift }, bottom, top }) => {
      if (bottom < top || top <= address || !program || hasRoomAbove(program, top - shift)) return false;
      for (let at = address; at < top; at++) if (program.roleAt(at - shift) !== ByteRole.Code) return false;
      return true;
    });
  }

  private explain({ placement: { program, shift }, bottom, top, setAt }: Area): string {
    const set = `SP was set to ${hex4(top)}h at ${placeOf(this.context, setAt)}`;
    if (bottom < top) return `${set}, with room for ${bytes(top - bottom)} at ${placeOf(this.context, bottom)}.`;
    return program && hasRoomAbove(program, top - shift)
      ? `${set}. A stack grows downwards, so its label belongs after its DS.`
      : `${set}, with no room below it.`;
  }
}
