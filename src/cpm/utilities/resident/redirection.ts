/** What the RSXs of SUBMIT, GET and PUT share: a file, a place in it, and how long they last. */
import { RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { textOf } from '../../ascii';
import { FCB, FCB_LENGTH } from '../../bdos/fcb';
import { Bdos } from '../../calls';
import { Prefix } from '../../loader/chain';
import { RSX_PREFIX_SIZE, rsxName } from '../../loader/formats';
import { ChainFlag, ScbField } from '../../scb';
import { FileCalls } from '../support/file-calls';
import { type FileName, fcbOf, nameIn, passwordBytes } from '../support/names';
import { Refusal } from '../support/refusal';
import { type Answer, OWN_DATA, ResidentModule, Stage } from './module';

export enum Trait {
  /** It outlasts the next command, and covers the CCP too. */
  System = 0x001,
  Echo = 0x002,
  /** Input: the file is SUBMIT's temporary one. */
  Submit = 0x004,
  InLine = 0x008,
  AskedForStatus = 0x010,
  ShownKeyboard = 0x020,
  /** Output: from the printer, not the console. */
  Printer = 0x040,
  Filter = 0x080,
  AfterCr = 0x100,
  Open = 0x200,
}

const TRAITS = OWN_DATA;
const POSITION = TRAITS + 2;
const USER = POSITION + 4;
const NAME = USER + 1;
const PASSWORD = NAME + FCB.ex;
const RECORD = PASSWORD + FCB_LENGTH.password;
const SCRATCH = RECORD + RECORD_SIZE;

/** What a file call changes that the program may be relying on: the search, and what an error message shows. */
const SHARED_STATE = [
  [ScbField.HashState, ScbField.Version],
  [ScbField.Parameter, ScbField.MultisectorCount],
  [ScbField.ErrorDrive, ScbField.ErrorDrive + 1],
];

/** A control character as `^X`. */
export const caretForm = (byte: number): number[] => ['^'.charCodeAt(0), byte + '@'.charCodeAt(0)];

export abstract class Redirection extends ResidentModule {
  protected readonly record = this.base + RECORD;
  protected readonly scratch = this.base + SCRATCH;

  get file(): FileName {
    const { memory, base } = this;
    const password = textOf(memory.peekBytes(base + PASSWORD, FCB_LENGTH.password)).trimEnd();
    return { ...nameIn(memory.peekBytes(base + NAME, FCB.ex), { drive: 0, user: memory.peek(base + USER) }), password };
  }

  /** In bytes. */
  protected get position(): number {
    return this.memory.peekWord(this.base + POSITION) | (this.memory.peekWord(this.base + POSITION + 2) << 16);
  }

  protected set position(position: number) {
    this.memory.pokeWord(this.base + POSITION, position);
    this.memory.pokeWord(this.base + POSITION + 2, position >> 16);
  }

  /** Whether the console's traffic is this module's business just now. */
  protected get isOn(): boolean {
    return this.stage === Stage.Active && (this.has(Trait.System) || !this.system.atPrompt);
  }

  has(trait: Trait): boolean {
    return (this.memory.peekWord(this.base + TRAITS) & trait) !== 0;
  }

  /** Gives a module that has just been added its work. */
  assign(file: FileName, traits: number): void {
    const name = fcbOf(file).subarray(0, FCB.ex);
    this.memory.pokeBytes(this.base + USER, [file.user, ...name, ...passwordBytes(file.password)]);
    this.set(traits);
    if (this.has(Trait.System)) this.stage = Stage.Active;
  }

  abstract finish(): Routine;
  protected abstract redirect(number: number, de: number): Answer;

  protected set(trait: Trait, on = true): void {
    const traits = this.memory.peekWord(this.base + TRAITS);
    this.memory.pokeWord(this.base + TRAITS, on ? traits | trait : traits & ~trait);
  }

  protected override *onCall(number: number, de: number): Answer {
    if (this.has(Trait.System) || number !== Bdos.C_READSTR || !this.system.atPrompt) {
      return yield* this.redirect(number, de);
    }
    if (this.stage === Stage.Waiting) this.stage = Stage.Active;
    else yield* this.finish();
    return undefined;
  }

  protected *onWarmStart(): Routine {
    const isChaining = this.system.scb.has(ScbField.ChainFlags, ChainFlag.Chain);
    if (this.stage === Stage.Active && !this.has(Trait.System) && !isChaining) yield* this.finish();
  }

  /** Works on the file in the middle of a program, unnoticed by it. False, after a notice, if that failed. */
  protected *useFile(work: (calls: FileCalls) => Routine<unknown>): Routine<boolean> {
    const { system, memory } = this;
    const call = (number: number, de: number) => system.bdos.call(number, de);
    const shared = SHARED_STATE.map(([from, to]) => memory.peekBytes(system.scb.base + from, to - from));
    try {
      yield* work(new FileCalls(system, { call, scratch: this.scratch, buffer: this.record, bufferRecords: 1 }));
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      system.machine.notice(
        `${rsxName(memory.peekBytes(this.base, RSX_PREFIX_SIZE), Prefix.Name)} has stopped. ${error.message}`,
      );
      return false;
    } finally {
      SHARED_STATE.forEach(([from], i) => memory.pokeBytes(system.scb.base + from, shared[i]));
    }
  }
}
