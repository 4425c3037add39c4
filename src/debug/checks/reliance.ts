import { ByteRole } from '../../asm/debug-info';
import { FCB_LENGTH } from '../../cpm/bdos/fcb';
import type { CallValue } from '../../cpm/calls';
import type { Call } from '../../cpm/events';
import { TPA_BASE } from '../../cpm/layout';
import { Scb, ScbField } from '../../cpm/scb';
import { RECORD_SIZE } from '../../disk/directory';
import { Use } from '../../z80/analysis';
import { decode } from '../../z80/instructions';
import type { Place } from '../../z80/shadow';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { halvesOf, type Origin, type Register, registerName, unpackOrigin } from './doubts';
import { byteName, culpritOf, isProbing, placeOf } from './places';

const USES: Record<Use, string> = {
  [Use.Condition]: 'A branch',
  [Use.Target]: 'The address to go to',
  [Use.Address]: 'An address',
  [Use.Output]: 'An output',
};

/** The kinds of parameter that are not addresses. */
const PLAIN_KINDS: readonly CallValue['kind'][] = ['byte', 'word', 'char', 'drive', 'drive-vector', 'code'];
/** Hints to the BIOS, which CP/M 2.2's callers do not give. */
const HINTS = ['SELDSK E', 'WRITE C'];

interface Input {
  readonly register: Register;
  readonly use: Use;
  readonly subject: string;
}

function inputsOf({ table, definition }: Call): Input[] {
  const { name, parameters = [] } = definition ?? {};
  const inputs = parameters
    .filter(({ register }) => !HINTS.includes(`${name} ${register}`))
    .flatMap(({ register: whole, kind }) => {
      const use = PLAIN_KINDS.includes(kind) ? Use.Output : Use.Address;
      const halves = halvesOf(whole).slice(kind === 'char' ? -1 : 0);
      return halves.map((register) => ({ register, use, subject: `The ${whole} that ${name} takes` }));
    });
  return table === 'bdos'
    ? [{ register: 'c', use: Use.Output, subject: "The BDOS call's number, in C," }, ...inputs]
    : inputs;
}

/**
 * Reports each use of a value that is in doubt, by an instruction or by the system on the program's behalf. It also
 * lifts the doubt from whatever the system stores. Other monitors say where doubt begins.
 */
export class Reliance extends BaseMonitor {
  private readonly shadow = this.analyse({ relies: (use, origin) => this.relies(use, origin, USES[use]) }).shadow;
  /** The call that the system is serving. */
  private call?: Call;
  /** Its DE. */
  private parameter = 0;
  private readonly inputs = new Map<Call['definition'], Input[]>();
  /** By call site, for the wording of a report. */
  private readonly callNames = new Map<number, string>();

  constructor(context: MonitorContext) {
    super(context);
    const { memory } = this.machine;
    this.listen({ callEntered: (call) => this.entered(call), callReturned: () => this.restore() });
    memory.auditor = {
      read: (address) => this.read(address),
      changed: (address, length) => this.shadow.memory.fill(0, address, address + length),
    };
    this.atEnd(() => (memory.auditor = undefined));
  }

  restore(): void {
    this.call = undefined;
  }

  private entered(call: Call): void {
    this.call = call;
    this.parameter = this.machine.cpu.de;
    const { name = '', dma } = call.definition ?? {};
    this.callNames.set(culpritOf(this.context), name);
    const inputs = this.inputs.get(call.definition) ?? inputsOf(call);
    this.inputs.set(call.definition, inputs);
    for (const { register, use, subject } of inputs) this.needs(register, use, subject);
    if (dma === 'reads') this.writesRecord(name);
  }

  /** The unused end of a record may hold anything, so only one that is unwritten throughout is a fault. */
  private writesRecord(name: string): void {
    const dma = new Scb(this.machine.memory.visible).word(ScbField.Dma);
    const isUnwritten = this.shadow.memory.subarray(dma, dma + RECORD_SIZE).every(Boolean);
    if (isUnwritten) this.needs(dma, Use.Output, `The record that ${name} writes`);
  }

  private read(address: number): void {
    const { table, definition } = this.call ?? {};
    if (!this.shadow.memory[address] || table !== 'bdos' || !definition || definition.name === 'S_BIOS') return;
    const isInFcb = address >= this.parameter && address < this.parameter + FCB_LENGTH.sequential;
    if (definition.dma !== 'reads' || isInFcb) this.needs(address, Use.Output, `What ${definition.name} reads`);
  }

  private needs(place: Place, use: Use, subject: string): void {
    const doubt = this.shadow.doubtAt(place);
    if (doubt) this.relies(use, doubt.origin, subject, place);
  }

  private relies(use: Use, packed: number, subject: string, place?: Place): boolean {
    const { context } = this;
    const origin = unpackOrigin(packed);
    if (origin.isResult && use !== Use.Address) return false;
    const address = culpritOf(context);
    // The stack check has a better explanation.
    if (use === Use.Target && this.isUnbalancedReturn && context.wants({ filter: 'stack', address })) return false;
    const filter = origin.register && !origin.isUnset ? 'clobbered' : 'uninitialized';
    if (context.modeOf(filter) === 'warn' && !this.isWorthWarning(origin)) return false;
    const suspicion = { filter, address, cause: origin.isUnset ? TPA_BASE : origin.address };
    if (!this.isProgramRunning || !context.wants(suspicion)) return false;
    if (isProbing(context, this.machine.cpu.hl)) return false;
    const isNeverSet = origin.isUnset && origin.register === place;
    const text = isNeverSet ? `${subject} has never been set.` : `${subject} depends on ${this.explain(origin)}.`;
    return context.report({ ...suspicion, text });
  }

  /** Programs search and list free memory on purpose. An overrun begins where the program ends. */
  private isWorthWarning({ address, register, isChanged, isUnset }: Origin): boolean {
    if (register) return Boolean(isChanged || isUnset);
    return this.programs.placements.some(({ start, end }) => address >= start && address < end + RECORD_SIZE);
  }

  private get isUnbalancedReturn(): boolean {
    const { cpu, memory } = this.machine;
    const isReturn = decode((address) => memory.peek(address), cpu.pc).zilog.mnemonic.startsWith('RET');
    return isReturn && (cpu.calls.depth === 0 || cpu.calls.frame(cpu.calls.depth - 1).slot !== cpu.sp);
  }

  private explain({ address, register, isChanged, isUnset }: Origin): string {
    const { context } = this;
    if (register && isUnset) return `${registerName(register)}, which nothing has set since the program started`;
    if (register) {
      const call = `${this.callNames.get(address) ?? 'the system'} at ${placeOf(context, address)}`;
      const advice = isChanged ? '. The call did change it: save it with PUSH and POP' : '';
      return `${registerName(register)}, which the call of ${call} does not promise to keep${advice}`;
    }
    const isReserved = this.programs.statementAt(address)?.role === ByteRole.Reserved;
    const whose = isReserved ? `It is reserved at ${placeOf(context, address)}` : 'It is not part of the program';
    return `${byteName(context, address)}, which nothing has written. ${whose}`;
  }
}
