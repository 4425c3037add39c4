import { UserError } from '../host/user-error';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An object that came from the client. A field of the wrong type is refused by name; null counts as absent. */
export class Fields {
  private readonly record: Record<string, unknown>;

  /** `owner` completes "… in ". */
  constructor(
    value: unknown,
    private readonly owner: string,
  ) {
    if (!isRecord(value)) throw new UserError(`Expected an object for ${owner}.`);
    this.record = value;
  }

  get names(): string[] {
    return Object.keys(this.record);
  }

  describedAs(owner: string): Fields {
    return new Fields(this.record, owner);
  }

  raw(name: string): unknown {
    return Object.hasOwn(this.record, name) ? (this.record[name] ?? undefined) : undefined;
  }

  string(name: string): string | undefined {
    return this.checked(name, 'a string', (value) => typeof value === 'string');
  }

  boolean(name: string): boolean | undefined {
    return this.checked(name, 'true or false', (value) => typeof value === 'boolean');
  }

  integer(name: string, least = -Infinity, most = Infinity): number | undefined {
    const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of at least ${least}` : '';
    const fits = (value: unknown) => Number.isSafeInteger(value) && Number(value) >= least && Number(value) <= most;
    return this.checked(name, `a whole number${range}`, fits);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    return this.checked(name, `one of ${choices.join(', ')}`, (value) => choices.includes(value as Choice));
  }

  strings(name: string): string[] | undefined {
    const fits = (value: unknown) => Array.isArray(value) && value.every((item) => typeof item === 'string');
    return this.checked(name, 'a list of strings', fits);
  }

  integers(name: string): number[] | undefined {
    return this.checked(
      name,
      'a list of whole numbers',
      (value) => Array.isArray(value) && value.every(Number.isSafeInteger),
    );
  }

  object(name: string): Fields | undefined {
    const value = this.checked(name, 'an object', isRecord);
    return value === undefined ? undefined : new Fields(value, `"${name}" in ${this.owner}`);
  }

  objects(name: string): Fields[] | undefined {
    const items = this.checked<unknown[]>(
      name,
      'a list of objects',
      (value) => Array.isArray(value) && value.every(isRecord),
    );
    return items?.map((item) => new Fields(item, `"${name}" in ${this.owner}`));
  }

  /** `fields.string('name') ?? fields.missing('name')`. */
  missing(name: string): never {
    throw new UserError(`"${name}" is missing from ${this.owner}.`);
  }

  private checked<Value>(name: string, expected: string, fits: (value: unknown) => boolean): Value | undefined {
    const value = this.raw(name);
    if (value === undefined || fits(value)) return value as Value | undefined;
    throw new UserError(
      `"${name}" in ${this.owner} must be ${expected}, and is ${JSON.stringify(value).slice(0, 60)}.`,
    );
  }
}
