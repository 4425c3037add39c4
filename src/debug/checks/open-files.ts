import { FCB, FCB_LENGTH, paddedName, S2 } from '../../cpm/bdos/fcb';
import { bdosCall } from '../../cpm/calls';
import type { Call } from '../../cpm/events';
import { PAGE_SIZE, PageZero } from '../../cpm/layout';
import { ReturnCode, Scb, ScbField } from '../../cpm/scb';
import { showFileName } from '../inspect/format';
import { BaseMonitor } from '../monitors/base-monitor';
import type { MonitorContext } from '../monitors/monitor';
import { byteName, culpritOf, placeOf } from './places';

const OPENERS = ['F_OPEN', 'F_MAKE'];
const WRITERS = ['F_WRITE', 'F_WRITERAND', 'F_WRITEZF'];
const TRANSFERS = ['F_READ', 'F_READRAND', ...WRITERS];
const FAILED = 0xff;

/** A call on a file. `name` is padded and has no drive, since a program may move the default drive under an FCB. */
interface Use {
  readonly call: string;
  readonly site: number;
  readonly fcb: number;
  readonly name: string;
  readonly shown: string;
}

/** Never changed in place. */
interface State {
  /** By FCB: the last attempt to open it. */
  readonly opens: ReadonlyMap<number, Use & { readonly hasFailed: boolean }>;
  /** By name: the first write since the file was last closed. */
  readonly unclosed: ReadonlyMap<string, Use>;
}

const NOTHING_OPEN: State = { opens: new Map(), unclosed: new Map() };

/** Reports I/O on an FCB that is not open, and a written file that is still open when the program ends. */
export class OpenFiles extends BaseMonitor {
  private state = NOTHING_OPEN;
  private use?: Use;

  constructor(context: MonitorContext) {
    super(context);
    if (!context.events) return;
    this.beforeBdosCall(() => this.calls());
    this.followEnding((exit) => this.ends(exit));
    this.listen({
      loaded: ({ kind }) => kind === 'program' && this.restore(NOTHING_OPEN),
      callReturned: (call) => this.returned(call),
    });
  }

  save(): State {
    return this.state;
  }

  restore(state: State): void {
    this.state = state;
    this.use = undefined;
  }

  private calls(): boolean {
    const { cpu, memory } = this.machine;
    const { name: call = '', parameters = [] } = bdosCall(cpu.c) ?? {};
    this.use = undefined;
    if (parameters[0]?.kind !== 'fcb') return false;
    const bytes = memory.peekBytes(cpu.de, FCB_LENGTH.sequential);
    const site = culpritOf(this.context);
    this.use = { call, site, fcb: cpu.de, name: paddedName(bytes).join(''), shown: showFileName(bytes) };
    return TRANSFERS.includes(call) && this.transfers(this.use, bytes);
  }

  /** Programs copy open FCBs, and forge them from directory entries. Either kind has records, or the flags of an open. */
  private transfers({ call, site, fcb, name, shown }: Use, bytes: Uint8Array): boolean {
    const { context } = this;
    const open = this.state.opens.get(fcb);
    const isSameName = open?.name === name;
    if (isSameName && !open.hasFailed) return false;
    const looksOpen = bytes[FCB.rc] !== 0 || (bytes[FCB.s2] & (S2.unmodified | S2.written)) !== 0;
    if (looksOpen && (!isSameName || bytes[FCB.rc] !== 0)) return false;
    const why = isSameName ? `${open.call} at ${placeOf(context, open.site)} failed` : 'it was never opened';
    const text = `${call} uses the FCB of ${shown} at ${byteName(context, fcb)}, but ${why}.`;
    return context.report({ filter: 'bdos-error', text, address: site, cause: isSameName ? open.site : fcb });
  }

  private returned({ table }: Call): void {
    const { use } = this;
    if (!use || table !== 'bdos') return;
    this.use = undefined;
    const { opens, unclosed } = this.state;
    const { cpu, memory } = this.machine;
    if (OPENERS.includes(use.call)) {
      this.state = { unclosed, opens: new Map(opens).set(use.fcb, { ...use, hasFailed: cpu.a === FAILED }) };
    } else if (WRITERS.includes(use.call)) {
      // An RSX may keep a file open from one program to the next.
      const isResident = use.fcb >= memory.peek(PageZero.BdosAddress + 1) * PAGE_SIZE;
      if (cpu.a !== 0 || isResident || unclosed.has(use.name)) return;
      this.state = { opens, unclosed: new Map(unclosed).set(use.name, use) };
    } else if (use.call === 'F_CLOSE' || use.call === 'F_DELETE') {
      const matches = (name: string) => [...use.name].every((letter, at) => letter === '?' || letter === name[at]);
      this.state = { opens, unclosed: new Map([...unclosed].filter(([name]) => !matches(name))) };
    }
  }

  private ends(exit?: number): boolean {
    const { context } = this;
    const writes = [...this.state.unclosed.values()];
    this.state = NOTHING_OPEN;
    // A program that gives up, or is made to, has no use for what it wrote.
    const hasFailed = new Scb(this.machine.memory.visible).word(ScbField.ReturnCode) >= ReturnCode.FirstFailure;
    if (writes.length === 0 || hasFailed) return false;
    const files = writes.map(({ shown, site }) => `${shown}, which it wrote to at ${placeOf(context, site)}`);
    const text = `The program ends without closing ${files.join(', or ')}. What is not closed can be lost.`;
    return context.report({ filter: 'bdos-error', text, address: exit ?? writes[0].site, cause: writes[0].site });
  }
}
