/** The physical and extended errors, by the code that H returns. */
export enum ErrorCode {
  DiskIo = 1,
  ReadOnlyDisk = 2,
  ReadOnlyFile = 3,
  InvalidDrive = 4,
  Password = 7,
  FileExists = 8,
  Wildcard = 9,
}

/** Abandons a call with a physical or extended error. The error mode decides what becomes of the program. */
export class Failure extends Error {
  constructor(readonly code: ErrorCode) {
    super(ErrorCode[code]);
  }
}

export const OK = 0;
/** The directory code for "no such file" or "no room". */
export const FAILED = 0xff;
