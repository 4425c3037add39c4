/** Something that the user asked for cannot be done. The message is a whole sentence, written for them. */
export class DebugError extends Error {
  readonly forUser = true;
}
