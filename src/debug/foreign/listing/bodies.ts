// The statements of a macro or a repeat, as they stand in the source.
import type { Row } from '../layouts/row';
import { BODY_ENDS, gist, namesIn, REPEATS, splitLine, type StatementText } from '../statement-text';
import type { LineInFile } from './source-lines';

const MAX_BODY_LINES = 2000;

export interface BodyStatement extends StatementText, LineInFile {
  /** The pieces that are the same in every expansion: those between the parameters and LOCAL names. */
  readonly fixed: { readonly operation: readonly string[]; readonly operands: readonly string[] };
}

export type Body = readonly BodyStatement[];

const opensBody = ({ operation }: StatementText) => operation === 'MACRO' || REPEATS.has(operation);

/** The index of the statement that ends the body which starts at `from`. */
export function endOfBody(statements: readonly StatementText[], from: number): number {
  let depth = 1;
  for (let at = from; at < statements.length; at++) {
    depth += Number(opensBody(statements[at])) - Number(BODY_ENDS.has(statements[at].operation));
    if (depth === 0) return at;
  }
  return statements.length;
}

/** The body that the statement on a line opens. */
export function bodyAt({ file, line: first }: LineInFile): Body {
  const statements: (StatementText & LineInFile)[] = [];
  let depth = 0;
  for (let line = first; line <= Math.min(file.lines.length, first + MAX_BODY_LINES); line++) {
    for (const statement of splitLine(file.lines[line - 1])) {
      depth += Number(opensBody(statement)) - Number(BODY_ENDS.has(statement.operation));
      if (statement.operation && (depth > 0 || line > first)) statements.push({ ...statement, file, line });
    }
    if (depth <= 0) break;
  }
  const declarations = statements.filter((one) => opensBody(one) || one.operation === 'LOCAL');
  const parameters = new Set(declarations.flatMap(({ operands }) => namesIn(operands.toUpperCase())));
  return statements
    .slice(1, endOfBody(statements, 1))
    .filter(({ operation }) => operation !== 'LOCAL')
    .map((one) => ({
      ...one,
      fixed: { operation: fixedPieces(one.operation, parameters), operands: fixedPieces(one.operands, parameters) },
    }));
}

/** sjasmplus also replaces a parameter that is a part of a name, between underscores. */
function fixedPieces(text: string, parameters: ReadonlySet<string>): string[] {
  const isReplaced = (word: string) => [word, ...word.split('_')].some((part) => parameters.has(part));
  const marked = text.toUpperCase().replace(/[\w?@.$]+/g, (word) => (isReplaced(word) ? '\0' : word));
  return gist(marked).split(/[\0&`]+/);
}

function hasInOrder(text: string, pieces: readonly string[]): boolean {
  if (pieces.length === 1) return text === pieces[0];
  let at = 0;
  return (
    text.startsWith(pieces[0]) && pieces.every((piece) => (at = text.indexOf(piece, at) + piece.length) >= piece.length)
  );
}

export const hasOperationOf = (row: Row, { fixed }: BodyStatement) => hasInOrder(row.operation, fixed.operation);

export function isExpansionOf(row: Row, statement: BodyStatement): boolean {
  return hasOperationOf(row, statement) && hasInOrder(gist(row.operands), statement.fixed.operands);
}
