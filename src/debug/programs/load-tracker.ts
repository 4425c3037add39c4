import { ByteRole } from '../../asm/debug-info';
import type { Call, Load, SystemEvents } from '../../cpm/events';
import { PageZero, TPA_BASE } from '../../cpm/layout';
import { Scb, ScbField } from '../../cpm/scb';
import { RECORD_SIZE } from '../../disk/directory';
import type { Machine } from '../../machine/machine';
import { Bank } from '../../machine/memory';
import type { Watch } from '../../machine/watches';
import { Mark } from '../../z80/cpu';
import { disassemble } from '../../z80/disassembler';
import type { Catalog } from './catalog';
import type { Program } from './program';
import { findRelocated, isIntact, isPresent, type Placement } from './recognise';

const FILE_READS: readonly (string | undefined)[] = ['F_READ', 'F_READRAND'];

/** Never changed in place, so it is its own checkpoint. */
export interface Loaded {
  /** Where two overlap, the earlier in the list is what is in memory. */
  readonly placements: readonly Placement[];
  /** The transient program's file name and its bytes as they were loaded, where the system told. */
  readonly transient?: { readonly name: string; readonly bytes: Uint8Array };
  /** Set while the CCP or a built-in utility has the TPA. */
  readonly isUtility?: boolean;
  /** How many of the catalog's programs have been looked for. */
  readonly known: number;
}

const isRelocatable = (program: Program) => program.info.relocation !== undefined;
const hasLines = (program: Program) => program.instructions.length > 0;
const overlaps = (placement: Placement, start: number, end: number) => placement.start < end && start < placement.end;

function inPlace(program: Program): Placement {
  return { program, start: program.info.origin, end: program.end, shift: 0, bank: Bank.Transient };
}

/** Follows which programs are in memory. It also keeps the CPU in its watched loop, and so tracking calls. */
export class LoadTracker {
  state: Loaded = { placements: [], known: 0 };
  /** Called when a program is loaded that the catalog lacks. It may add to the catalog. */
  onUnknown?: (name: string, bytes: Uint8Array) => void;
  private readonly entries: Watch;
  private readonly listeners = new Set<() => void>();
  private readonly read = (address: number) => this.machine.memory.peek(address, Bank.Transient);

  constructor(
    private readonly machine: Machine,
    private readonly catalog: Catalog,
    private readonly events?: SystemEvents,
  ) {
    this.entries = machine.watches.add({ execute: (pc) => (this.entered(pc), false) });
    events?.listen({ loaded: (load) => this.loaded(load), callReturned: (call) => this.returned(call) });
    catalog.onAdded(() => this.restore(this.state));
    this.restore(this.state);
  }

  /** Returns the function that removes the listener. */
  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Looks for the programs that the catalog has gained since the state was made. */
  restore(state: Loaded): void {
    const { programs } = this.catalog;
    if (state === this.state && state.known === programs.length && state.known > 0) return;
    let { placements } = state;
    for (const program of programs.slice(state.known)) placements = this.findLate(program, { ...state, placements });
    this.update({ ...state, placements, known: programs.length });
  }

  private findLate(program: Program, { transient, placements }: Loaded): readonly Placement[] {
    if (isRelocatable(program)) return [...placements, ...findRelocated(program, this.machine.memory)];
    const isTransient = program.info.origin === TPA_BASE;
    const rival = placements.find((one) => one.program && one.start === program.info.origin);
    if (rival?.program && (hasLines(rival.program) || !hasLines(program))) return placements;
    const isThere =
      isTransient && this.events
        ? transient && isIntact(program, (address) => transient.bytes[address - TPA_BASE])
        : isPresent(program, this.read);
    return isThere ? [...placements.filter((one) => one !== rival), inPlace(program)] : placements;
  }

  private loaded({ kind, name, address, size }: Load): void {
    if (kind === 'overlay') this.overwritten(address, address + size);
    if (kind === 'overlay' || kind === 'rsx') {
      const fixed = this.state.placements.filter(({ program }) => !program || !isRelocatable(program));
      return this.update({ ...this.state, placements: [...this.relocated(), ...fixed] });
    }
    if (kind === 'utility') return this.started();
    const bytes = this.machine.memory.peekBytes(address, size, Bank.Transient);
    const program = this.intactAt(address, name);
    this.started({ name, bytes }, program);
    if (!program) this.onUnknown?.(name, bytes);
  }

  private started(transient?: Loaded['transient'], program?: Program): void {
    const placements = [...this.relocated(), ...(program ? [inPlace(program)] : [])];
    this.machine.cpu.calls.clear();
    const isUtility = this.events && !transient;
    this.update({ placements, transient, isUtility, known: this.state.known });
  }

  private returned({ definition }: Call): void {
    if (!FILE_READS.includes(definition?.name)) return;
    const scb = new Scb(this.machine.memory.visible);
    const start = scb.word(ScbField.Dma);
    this.overwritten(start, start + RECORD_SIZE * scb.byte(ScbField.MultisectorCount));
  }

  /** A file has been read into memory: it may have replaced an overlay, hidden some code, or completed an overlay. */
  private overwritten(start: number, end: number): void {
    const before = this.state.placements;
    const placements = before.flatMap((placement): Placement[] => {
      const { program, shift } = placement;
      if (!overlaps(placement, start, end)) return [placement];
      if (!program) return start <= placement.start && placement.end <= end ? [] : [placement];
      if (!holdsCode(program, start - shift, end - shift)) return [placement];
      if (placement.start !== TPA_BASE) return [];
      return isIntact(program, this.read, start, end)
        ? [placement]
        : [{ start, end, shift, bank: Bank.Transient }, placement];
    });
    const completed = this.catalog.programs.find((program) => {
      const last = program.info.origin + program.info.bytes.length - 1;
      return last >= start && last < end && this.hasArrived(program, placements);
    });
    if (completed) placements.unshift(inPlace(completed));
    const isSame = placements.length === before.length && placements.every((one, index) => one === before[index]);
    if (!isSame) this.update({ ...this.state, placements });
  }

  /** Catches the programs that arrive unannounced: copied into place, or loaded by a user's own system. */
  private entered(pc: number): void {
    if (this.machine.memory.bank !== Bank.Transient) return;
    if (!this.events && pc === TPA_BASE && !this.hasJumpedToItsStart) return this.started(undefined, this.intactAt(pc));
    const { placements } = this.state;
    const program = this.catalog.programs.find((one) => one.info.entry === pc && this.hasArrived(one, placements));
    if (program) this.update({ ...this.state, placements: [inPlace(program), ...placements] });
  }

  private get hasJumpedToItsStart(): boolean {
    const { previousInstruction } = this.machine.cpu;
    const isInTpa = previousInstruction >> 8 < this.read(PageZero.BdosAddress + 1);
    return isInTpa && disassemble(this.read, previousInstruction).target === TPA_BASE;
  }

  private hasArrived(program: Program, placements: readonly Placement[]): boolean {
    if (isRelocatable(program) || !isIntact(program, this.read)) return false;
    const there = placements.find((one) => overlaps(one, program.info.origin, program.info.origin + 1))?.program;
    return !there || there.info.origin !== program.info.origin || !isIntact(there, this.read);
  }

  /** Of two programs with the same bytes, one with source lines, and then the one with the file's name. */
  private intactAt(origin: number, fileName = ''): Program | undefined {
    const matches = this.catalog.programs.filter(
      (program) => program.info.origin === origin && !isRelocatable(program) && isIntact(program, this.read),
    );
    const best = matches.some(hasLines) ? matches.filter(hasLines) : matches;
    return best.find(({ name }) => fileName.startsWith(`${name}.`)) ?? best[0];
  }

  private relocated(): Placement[] {
    return this.catalog.programs.filter(isRelocatable).flatMap((one) => findRelocated(one, this.machine.memory));
  }

  private update(state: Loaded): void {
    this.state = state;
    const marks = this.entries.marks.fill(0);
    for (const program of this.catalog.programs) if (!isRelocatable(program)) marks[program.info.entry] = Mark.Execute;
    // A program that loops through its own entry point must not be slowed.
    for (const { program } of state.placements) if (program) marks[program.info.entry] = 0;
    if (!this.events) marks[TPA_BASE] = Mark.Execute;
    this.entries.replace(marks);
    for (const listener of this.listeners) listener();
  }
}

function holdsCode(program: Program, start: number, end: number): boolean {
  for (let address = start; address < end; address++) if (program.roleAt(address) === ByteRole.Code) return true;
  return false;
}
