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

/** What a read or write returns in A. */
export enum TransferResult {
  Ok = 0,
  /** From a sequential write, no directory space. */
  NoData = 1,
  DiskFull = 2,
  CannotClose = 3,
  NoExtent = 4,
  DirectoryFull = 5,
  OutOfRange = 6,
  InvalidFcb = 9,
  MediaChanged = 10,
  /** A sequential write could not close its extent. H is 0, so that it is not taken for a physical error. */
  Failed = 0xff,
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
