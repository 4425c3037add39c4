// The three error modes, and the messages behind ?ERJMP.
import { pause, type Routine } from '../../../machine/routines';
import { driveLetter } from '../../ascii';
import { Bdos } from '../../calls';
import { callGuest } from '../../guest-call';
import { ERROR_STUB, jump } from '../../layout';
import { BdosFlag, ErrorMode, ReturnCode, ScbField } from '../../scb';
import type { System } from '../../system';
import { FCB_LENGTH, paddedName } from '../fcb';
import { ErrorCode, FAILED } from './failure';

const TEXTS: Partial<Record<number, string>> = {
  [ErrorCode.DiskIo]: 'Disk I/O',
  [ErrorCode.ReadOnlyDisk]: 'Read/Only Disk',
  [ErrorCode.ReadOnlyFile]: 'Read/Only File',
  [ErrorCode.InvalidDrive]: 'Invalid Drive',
  [ErrorCode.Password]: 'Password Error',
  [ErrorCode.FileExists]: 'File Exists',
  [ErrorCode.Wildcard]: '? in Filename',
};

const HAS_FCB = 0xff;

export class ErrorReporter {
  private readonly stub: Uint8Array;

  constructor(private readonly system: System) {
    const { cpu, routines } = system.machine;
    this.stub = routines.define(() => this.display(cpu.c));
  }

  install(): void {
    const { machine, scb } = this.system;
    machine.memory.pokeBytes(ERROR_STUB, this.stub);
    machine.memory.pokeBytes(scb.base + ScbField.ErrorJump, jump(ERROR_STUB));
  }

  /** Does what the error mode asks. If that is to return, gives the call's result. */
  *report(code: ErrorCode, drive: number, call: number, fcb?: number): Routine<number> {
    const { machine, scb, events } = this.system;
    scb.setByte(ScbField.ErrorDrive, drive);
    scb.setByte(ScbField.CallNumber, call);
    scb.setByte(ScbField.FcbFlag, fcb === undefined ? 0 : HAS_FCB);
    if (fcb !== undefined) scb.setWord(ScbField.Parameter, fcb);

    const mode = scb.byte(ScbField.ErrorMode);
    if (mode !== ErrorMode.Return) {
      machine.cpu.c = code;
      yield* this.isHooked() ? callGuest(machine, scb.base + ScbField.ErrorJump) : this.display(code);
    }
    if (mode === ErrorMode.Terminate) {
      events.emit((listener) => listener.fatalError?.({ code, drive, call, fcb }));
      yield* pause();
      yield* this.system.console.endProgram(ReturnCode.BdosError);
    }
    return (code << 8) | FAILED;
  }

  private isHooked(): boolean {
    return jump(ERROR_STUB).some((byte, i) => this.system.scb.byte(ScbField.ErrorJump + i) !== byte);
  }

  private *display(code: number): Routine {
    const { machine, scb, bdos } = this.system;
    const letter = driveLetter(scb.byte(ScbField.ErrorDrive));
    let text = `\r\nCP/M Error On ${letter}: ${TEXTS[code] ?? ''}`;
    if (scb.has(ScbField.BdosFlags, BdosFlag.LongMessages)) {
      text += `\r\nBDOS Function = ${String(scb.byte(ScbField.CallNumber)).padEnd(3)}`;
      if (scb.byte(ScbField.FcbFlag) === HAS_FCB) {
        const fcb = machine.memory.peekBytes(scb.word(ScbField.Parameter), FCB_LENGTH.sequential);
        text += ` File = ${paddedName(fcb).join('.')}`;
      }
    }
    for (const character of text) yield* bdos.call(Bdos.C_WRITE, character.charCodeAt(0) & 0xff);
  }
}
