export enum ExitStatus {
  Success,
  /** The program's return code says so, or a test or a check failed. */
  Failure,
  /** A wrong call, unreadable input, or build errors. */
  WrongCall,
  CannotGoOn,
}
