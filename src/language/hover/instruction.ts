import type { MnemonicSet } from '../../asm';
import { hex2 } from '../../z80/hex';
import { FLAG_ORDER, type Instruction, type Spelling } from '../../z80/instructions';
import { counted } from '../cost';
import { formOf, takesValue, type Form } from '../forms';
import type { Reading } from '../instructions';
import { splitOperands, type Statement } from '../statements';
import { code, paragraphs, plain } from './markdown';
import { hexLiteral } from './numbers';

const EFFECTS = [
  ['*', 'by the result'],
  ['P', 'by parity'],
  ['V', 'by overflow'],
  ['1', 'set'],
  ['0', 'cleared'],
  ['?', 'undefined'],
  ['-', 'unchanged'],
];

const LISTED_FORMS = 10;

function spelled({ mnemonic, operands }: Spelling, set: MnemonicSet): string {
  const isRestart = mnemonic === 'RST' && set === 'zilog';
  return `${mnemonic} ${isRestart ? hexLiteral(Number(operands[0])) : operands.join(',')}`.trim();
}

function describeFlags({ flags }: Instruction): string {
  if (/^-+$/.test(flags)) return 'Changes no flags.';
  const groups = EFFECTS.flatMap(([effect, words]) => {
    const names = FLAG_ORDER.filter((_, at) => flags[at] === effect);
    return names.length > 0 ? `**${names.join(' ')}** ${words}` : [];
  });
  return `Flags: ${groups.join(' · ')}`;
}

function describeTime({ tStates, tStatesTaken = tStates, zilog }: Instruction): string {
  if (tStatesTaken === tStates) return `${tStates} T-states`;
  const repeats = zilog.operands.length === 0;
  if (repeats) return `${tStatesTaken} T-states for each byte, and ${tStates} for the last`;
  return `${tStatesTaken} T-states if taken, ${tStates} if not`;
}

/** Another spelling of a statement, with the user's own expression where that has one value. */
function respelled(statement: Statement, text: string, own: Form, other: Form, set: MnemonicSet): string {
  const at = own.operands.findIndex(takesValue);
  const written = splitOperands(statement);
  const tokens = written.length === own.operands.length ? (written[at] ?? []) : [];
  const isPlain = tokens.length > 0 && !own.instruction.encoding.includes('d');
  let value = isPlain ? text.slice(tokens[0].column - 1, tokens[tokens.length - 1].endColumn - 1) : undefined;
  if (own.operands[at]?.startsWith('(')) value = value?.replace(/^[([](.*)[)\]]$/, '$1');
  const isLower = statement.operation?.text === own.mnemonic.toLowerCase();
  return spelled(other, set).replace(/[A-Z]+|(?<!\w)(nn?|e)\b/g, (part, slot) =>
    slot ? (value ?? part) : isLower ? part.toLowerCase() : part,
  );
}

function otherSpelling(statement: Statement, text: string, form: Form, set: MnemonicSet): string {
  const { instruction } = form;
  const other = formOf(instruction, set === 'intel' ? 'zilog' : 'library');
  if (!other) return 'Z80 only: it has no Intel spelling.';
  const heading =
    set === 'intel'
      ? 'In Zilog mnemonics'
      : instruction.intel
        ? 'In Intel mnemonics'
        : 'Z80 only. In Intel mnemonics, with `MACLIB Z80`';
  return paragraphs(`${heading}:`, code(respelled(statement, text, form, other, set === 'intel' ? 'zilog' : 'intel')));
}

/** For a mnemonic whose operands do not settle which instruction it is. */
export function describeForms(forms: readonly Form[], set: MnemonicSet): string {
  const documented = forms.some(({ instruction }) => !instruction.undocumented)
    ? forms.filter(({ instruction }) => !instruction.undocumented)
    : forms;
  // One of each size, time and effect on the flags says more than the first few.
  const shapeOf = ({ instruction: { length, tStates, flags } }: Form) => `${length} ${tStates} ${flags}`;
  const unlike = documented.filter(
    (form, at) => documented.findIndex((each) => shapeOf(each) === shapeOf(form)) === at,
  );
  const shown = (documented.length <= LISTED_FORMS ? documented : unlike).slice(0, LISTED_FORMS);
  const rows = shown.map((form) => {
    const { meaning, length, tStates, tStatesTaken = tStates } = form.instruction;
    const time = tStatesTaken === tStates ? `${tStates}` : `${tStates}/${tStatesTaken}`;
    return `- \`${spelled(form, set)}\` ${plain(meaning)} · ${counted(length, 'byte')}, ${time} T-states`;
  });
  const more = forms.length - shown.length;
  return paragraphs(rows.join('\n'), more > 0 && `And ${counted(more, 'more form')}.`);
}

/** `text` is the statement's line. */
export function describeInstruction(statement: Statement, text: string, { forms, emitted }: Reading, set: MnemonicSet) {
  if (forms.length > 1) return describeForms(forms, set);
  const [form] = forms;
  const { instruction } = form;
  const bytes = emitted
    ? [...emitted.bytes].map(hex2)
    : instruction.encoding.map((part) => (typeof part === 'number' ? hex2(part) : part));
  return paragraphs(
    `**${plain(spelled(form, set))}**: ${plain(instruction.meaning)}.${instruction.undocumented ? ' Undocumented.' : ''}`,
    `${counted(instruction.length, 'byte')}, \`${bytes.join(' ')}\` · ${describeTime(instruction)}`,
    describeFlags(instruction),
    otherSpelling(statement, text, form, set),
  );
}
