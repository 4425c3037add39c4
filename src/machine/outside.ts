/** Where the machine's devices lead. With a member absent, output is dropped and input is at its end. */
export interface Outside {
  print?(byte: number): void;
  auxOut?(byte: number): void;
  /** The next byte for AUX:, or undefined at its end. */
  auxIn?(): number | undefined;
  /** A sentence for the user from the emulator itself, not from the guest. */
  notice?(text: string): void;
}
