import type { Name } from '../../asm';
import { baseName } from '../../asm/source/files';
import { costOfPieces, counted, describeCost } from '../cost';
import { isLabel } from '../outline';
import type { Source } from '../source';
import { definerOf } from '../symbols';
import { code, excerpt, paragraphs, plain } from './markdown';
import { describeNumber, hexLiteral } from './numbers';

const SHOWN_LINES = 30;
const SHOWN_CHARACTERS = 60;

/** A few words on what a name is, such as "data at 0140h, 12 bytes". */
export function summarize(name: Name): string {
  const { kind, value, size, macro, isRelative } = name;
  if (macro) return `macro ${macro.parameters.join(',')}`.trim();
  if (name.define) return name.define.text ? `stands for ${name.define.text.slice(0, SHOWN_CHARACTERS)}` : 'defined';
  if (value === undefined) return kind;
  const place = `${isRelative ? 'offset ' : ''}${hexLiteral(value, 4)}`;
  if (kind === 'code' || kind === 'external') return `${kind} at ${place}`;
  if (isLabel(name)) return `${kind === 'data' ? 'data' : 'space'} at ${place}, ${counted(size, 'byte')}`;
  return `${kind} ${isRelative ? place : `${value} (${hexLiteral(value)})`}`;
}

function originOf(source: Source, { library, definitions }: Name): string | undefined {
  if (library) return `From the built-in library ${plain(library)}.`;
  const [first] = definitions;
  return first && first.file !== source.file ? `Defined in ${plain(baseName(first.file))}.` : undefined;
}

/** What the macro call or the repeat block on a line assembles. */
export function describeExpansion(source: Source, line: number): string | undefined {
  const facts = source.factsAt(line);
  const lines = facts?.expansion().filter((text) => text.trim() !== '') ?? [];
  if (!facts || lines.length === 0) return undefined;
  return paragraphs(`Expands here to ${describeCost(costOfPieces(facts.emitted()))}:`, excerpt(lines, SHOWN_LINES));
}

/** For a macro, with its expansion on the line `calledOn`, or else its body. */
export function describeName(source: Source, used: Name, calledOn?: number): string {
  const name = definerOf(source.program, used);
  const { macro, value, kind, comment, isRelative } = name;
  const [about, origin] = [plain(comment), originOf(source, name)];
  if (macro) {
    const head = `${name.name} macro ${macro.parameters.join(',')}`.trim();
    const expansion = calledOn === undefined ? undefined : describeExpansion(source, calledOn);
    const definition = expansion ? code(head) : excerpt([head, ...macro.body, '\tendm'], SHOWN_LINES);
    return paragraphs(definition, about, expansion, origin);
  }
  if (name.define) {
    const { parameters, text } = name.define;
    const head = `${name.name}${parameters ? `(${parameters.join()})` : ''}`;
    const expansion = parameters && calledOn !== undefined ? describeExpansion(source, calledOn) : undefined;
    const meaning = text === '' ? 'defined, with no text' : value === undefined ? 'stands for' : describeNumber(value);
    const body = text !== '' && value === undefined && excerpt([text], SHOWN_LINES);
    return paragraphs(`**${plain(head)}**: ${meaning}`, body, about, expansion, origin);
  }
  const isNumber = (kind === 'constant' || kind === 'variable') && value !== undefined && !isRelative;
  const summary = isNumber ? (kind === 'variable' ? 'variable, last set to' : kind) : summarize(name);
  return paragraphs(`**${plain(name.name)}**: ${summary}${isNumber ? ` ${describeNumber(value)}` : ''}`, about, origin);
}
