/** Ends a utility, or one step of it, with a message and a return code that tells of failure. */
export class Refusal extends Error {}

export function refuse(message: string): never {
  throw new Refusal(message);
}
