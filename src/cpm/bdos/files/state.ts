// What the file system remembers between calls. It is all in guest memory, so a saved machine has it too.
import { DRIVE_COUNT } from '../../../machine/drives';
import { Bank, type Memory } from '../../../machine/memory';
import { FILE_STATE, SCB_PAGE } from '../../layout';
import { FCB_LENGTH } from '../fcb';

/** The addresses of words with one bit for each drive. */
export const DriveVector = {
  LoggedIn: FILE_STATE,
  ReadOnly: FILE_STATE + 2,
  /** Drives whose media have changed since the program was loaded. The CCP clears it. */
  Changed: SCB_PAGE + 0x92,
};

/** The addresses of tables with one word for each drive. */
export const DriveWord = {
  /** What FCBs opened since the last change of media have in s1. */
  LoginNumber: FILE_STATE + 0x20,
  /** One more than the number of the highest directory entry used since login. */
  EntriesUsed: FILE_STATE + 0x40,
  /** How many blocks are in FCBs only, and not yet in the directory. A reset frees them, but the FCBs still count. */
  Unrecorded: FILE_STATE + 0x60,
};

const DEFAULT_PASSWORD = FILE_STATE + 8;
const STATE_SIZE = DriveWord.Unrecorded + 2 * DRIVE_COUNT - FILE_STATE;

export class FileState {
  constructor(private readonly memory: Memory) {}

  get defaultPassword(): Uint8Array {
    return this.memory.peekBytes(DEFAULT_PASSWORD, FCB_LENGTH.password, Bank.System);
  }

  set defaultPassword(password: Uint8Array) {
    this.memory.pokeBytes(DEFAULT_PASSWORD, password, Bank.System);
  }

  clear(): void {
    this.memory.pokeBytes(FILE_STATE, new Uint8Array(STATE_SIZE), Bank.System);
  }

  vector(vector: number): number {
    return this.memory.peekWord(vector, Bank.System);
  }

  has(vector: number, drive: number): boolean {
    return (this.vector(vector) & (1 << drive)) !== 0;
  }

  set(vector: number, drive: number, on = true): void {
    const bits = this.vector(vector);
    this.memory.pokeWord(vector, on ? bits | (1 << drive) : bits & ~(1 << drive), Bank.System);
  }

  word(table: number, drive: number): number {
    return this.memory.peekWord(table + 2 * drive, Bank.System);
  }

  setWord(table: number, drive: number, value: number): void {
    this.memory.pokeWord(table + 2 * drive, value, Bank.System);
  }
}
