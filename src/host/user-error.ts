/** A mistake in what the user asked for. Its message is all that they see. */
export class UserError extends Error {
  readonly forUser = true;
}

/** The core cannot import this file, so its errors say that they are for users with the same property. */
export function isUserError(error: unknown): error is Error {
  return error instanceof Error && 'forUser' in error && error.forUser === true;
}
