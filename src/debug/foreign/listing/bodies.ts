// The statements of a macro or a repeat, as they stand in the source.
import type { Row } from '../layouts/row';
import { BODY_ENDS, gist, namesIn, REPEATS, splitLine, type StatementText } from '../statement-text';
import type { LineInFile } from './source-lines';

const MAX_BODY_LINES = 2000;

export interface BodyStatement extends StatementText, LineInFile {}

export interface Body {
  readonly statements: readonly BodyStatement[];
  /** In upper case, with the LOCAL names. An expansion shows other text in their place. */
  readonly parameters: readonly string[];
}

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
  const statements: BodyStatement[] = [];
  let depth = 0;
  for (let line = first; line <= Math.min(file.lines.length, first + MAX_BODY_LINES); line++) {
    for (const statement of splitLine(file.lines[line - 1])) {
      depth += Number(opensBody(statement)) - Number(BODY_ENDS.has(statement.operation));
      if (statement.operation && (depth > 0 || line > first)) statements.push({ ...statement, file, line });
    }
    if (depth <= 0) break;
  }
  const declarations = statements.filter((one) => opensBody(one) || one.operation === 'LOCAL');
  return {
    statements: statements.slice(1, endOfBody(statements, 1)).filter(({ operation }) => operation !== 'LOCAL'),
    parameters: declarations.flatMap(({ operands }) => namesIn(operands.toUpperCase())),
  };
}

/** The pieces of a text that are the same in every expansion. */
function fixedPieces(text: string, { parameters }: Body): string[] {
  const isReplaced = (word: string) => parameters.some((name) => word === name || word.split('_').includes(name));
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

export function hasOperationOf(row: Row, statement: StatementText, body: Body): boolean {
  return hasInOrder(row.operation, fixedPieces(statement.operation, body));
}

export function isExpansionOf(row: Row, statement: StatementText, body: Body): boolean {
  return hasOperationOf(row, statement, body) && hasInOrder(gist(row.operands), fixedPieces(statement.operands, body));
}
