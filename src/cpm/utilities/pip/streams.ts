/** PIP's sources and destinations, where characters pass through one by one or several files become one. */
import { RECORD_SIZE } from '../../../disk/directory';
import type { Routine } from '../../../machine/routines';
import { Ascii, textOf } from '../../ascii';
import { Bdos } from '../../calls';
import { untilEndOfText } from '../support/files';
import { fullName } from '../support/names';
import { refuse } from '../support/refusal';
import type { Utility } from '../support/utility';
import type { Operand, PipOptions } from './command';
import { type Formatter, select, worksOnCharacters } from './filter';

export type Sink = (bytes: Uint8Array) => Routine;

const OUTPUT_CALLS: Partial<Record<string, number>> = {
  CON: Bdos.C_WRITE,
  AUX: Bdos.C_AUXOUT,
  LST: Bdos.L_WRITE,
  PRN: Bdos.L_WRITE,
};
const INPUT_CALLS: Partial<Record<string, number>> = { CON: Bdos.C_READ, AUX: Bdos.C_AUXIN };
/** A leader for paper tape, and the end of a text. */
const CONSTANTS: Partial<Record<string, string>> = { NUL: '\0'.repeat(40), EOF: '\x1a' };

export function deviceSink(io: Utility, device: string): Sink {
  const call = OUTPUT_CALLS[device] ?? refuse(`${device}: is not a destination. Use CON:, AUX:, LST: or PRN:.`);
  return function* (bytes) {
    for (const [at, byte] of bytes.entries()) {
      if (at % RECORD_SIZE === RECORD_SIZE - 1) yield* io.stopOnCtrlC();
      yield* io.call(call, byte);
    }
  };
}

/** PRN: is LST: with numbered lines, tabs every 8 columns and pages of 60 lines. */
export function forPrinter(options: PipOptions): PipOptions {
  return { ...options, given: new Map([['N', 0], ['T', 8], ['P', 0], ...options.given]) };
}

export function* pour(io: Utility, source: Operand, formatter: Formatter, sink: Sink, isText: boolean): Routine {
  const { device, file, options } = source;
  function* pass(text: string): Routine {
    const bytes = formatter.format(text, options);
    if (options.given.has('E')) yield* deviceSink(io, 'CON')(bytes);
    yield* sink(bytes);
  }

  if (device) {
    const constant = CONSTANTS[device];
    if (constant) return yield* pass(constant);
    const call = INPUT_CALLS[device] ?? refuse(`${device}: is not a source. Use CON:, AUX:, NUL: or EOF:.`);
    const needsWhole = options.start || options.quit || options.given.has('H') || options.given.has('I');
    let text = '';
    for (let byte; (byte = yield* io.call(call)) !== Ascii.EndOfFile;) {
      if (device === 'CON' && byte === Ascii.CtrlC) yield* io.system.console.endByCtrlC();
      if (!needsWhole) yield* pass(textOf([byte]));
      else if ((text += textOf([byte])).includes(options.quit ?? '\x1a', text.indexOf(options.start ?? ''))) break;
    }
    if (needsWhole) yield* pass(select(text, options, `${device}:`));
    return;
  }

  const whole = yield* io.withPassword(file, (file) => io.files.read(file));
  const isFiltered = worksOnCharacters(options);
  // Several files join as text, but only a Ctrl-Z in a last record is taken for an end.
  const searchFrom = isText || isFiltered ? 0 : Math.max(whole.length - RECORD_SIZE, 0);
  const bytes = options.given.has('O') ? whole : untilEndOfText(whole, searchFrom);
  yield* isFiltered ? pass(select(textOf(bytes), options, fullName(file))) : sink(bytes);
}
