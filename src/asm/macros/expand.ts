import type { Expansion } from '../debug-info';
import { closeConditionals } from '../directives/conditionals';
import { LIMITS } from '../limits';
import type { Assembly } from '../passes/assembly';
import { expansionAt, type Input } from '../source/input';
import { Line } from '../source/line';
import { readArguments } from './arguments';
import type { Body, Macro } from './body';

interface Block extends Pick<Expansion, 'kind' | 'name'> {
  readonly body: Body;
  readonly parameters: readonly string[];
  /** Called before each turn, from 0. Undefined ends the block. */
  argumentsOf(turn: number): readonly string[] | undefined;
}

/** A name that no other expansion has. */
export function madeUpName(asm: Assembly, line: Line): string {
  return line.dialect.macros.localName(++asm.localCount);
}

/** The lines of one macro call or repeat block. */
export class Expander implements Input {
  unfinished: Line | undefined;
  readonly expansion: Expansion;
  readonly conditionalDepth: number;
  private readonly values = new Map<string, string>();
  private given: readonly string[] = [];
  private turns = 0;
  private hasEnded = false;
  private index = Infinity;

  constructor(
    private readonly asm: Assembly,
    readonly opener: Line,
    private readonly block: Block,
  ) {
    this.expansion = expansionAt(opener, block.kind, block.name);
    this.conditionalDepth = asm.conditionals.open.length;
    if (block.kind === 'macro') asm.symbols.scopes.open(false);
  }

  bind(key: string, value: string): void {
    this.values.set(key, value);
  }

  /** Drops the first argument, so that each parameter takes the next one. */
  shift(): void {
    this.given = this.given.slice(1);
    this.bindParameters();
  }

  private bindParameters(): void {
    const { parameters, body } = this.block;
    const { dialect } = body.lines[0].source;
    parameters.forEach((name, index) => {
      const isLocal = dialect.macros.hasMarkedParameters && name[0] === '?' && !this.given[index];
      this.bind(
        dialect.names.key(name),
        isLocal ? madeUpName(this.asm, body.lines[0].source) : (this.given[index] ?? ''),
      );
    });
  }

  next(): Line | undefined {
    const { asm, block, opener } = this;
    const { lines, innerNames } = block.body;
    if (this.index >= lines.length) {
      if (opener.dialect.macros.closesConditionals) closeConditionals(asm, this.conditionalDepth);
      if (lines.length === 0 || this.hasEnded) return undefined;
      // A mistake in the block's condition ends it too.
      this.hasEnded = true;
      const given = block.argumentsOf(this.turns);
      if (!given) return undefined;
      this.hasEnded = false;
      this.beginTurn(given);
    }
    const template = lines[this.index++];
    const text = template.fill(this.values, innerNames);
    const { file, line, dialect, caller } = template.source;
    // The arguments of a built-in macro are in the dialect of its caller.
    if (caller) return new Line(text, file, line, this.expansion, opener.dialect, opener.caller ?? opener);
    return new Line(text, file, line, this.expansion, dialect);
  }

  private beginTurn(given: readonly string[]): void {
    const { block } = this;
    this.given = given;
    this.turns++;
    this.index = 0;
    this.values.clear();
    this.bindParameters();
    if (block.kind === 'macro' || !this.opener.dialect.macros.turnsHaveLocals) return;
    const { scopes } = this.asm.symbols;
    if (this.turns > 1) scopes.close(false);
    scopes.open(false);
  }

  close(): void {
    if (this.block.kind === 'macro' || (this.turns > 0 && this.opener.dialect.macros.turnsHaveLocals))
      this.asm.symbols.scopes.close(false);
  }
}

export function expand(asm: Assembly, line: Line, block: Block): void {
  if (asm.inputs.length > LIMITS.macroDepth) {
    throw asm.runaway(
      line,
      `macros nest more than ${LIMITS.macroDepth} deep; does ${block.name} call itself without end?`,
    );
  }
  asm.inputs.push(new Expander(asm, line, block));
}

/** The arguments in the order of the parameters, if each has the form `parameter=value`. */
function byName(parameters: readonly string[], written: readonly string[]): string[] | undefined {
  const pairs = written.map((text) => /^([\w?.]+)\s*=(?!=)\s*(.*)/.exec(text));
  if (!pairs.every((pair) => pair && parameters.includes(pair[1]))) return undefined;
  return parameters.map((name) => pairs.find((pair) => pair?.[1] === name)?.[2] ?? '');
}

/** `spelling` is the macro's name, which has just been read. */
export function callMacro(asm: Assembly, line: Line, macro: Macro, spelling: string): void {
  asm.log.mention(macro, line, line.position - spelling.length, line.position);
  const { name, body, parameters } = macro;
  const written = readArguments(asm, line);
  const given = (line.dialect.macros.hasNamedArguments && byName(parameters, written)) || written;
  expand(asm, line, { kind: 'macro', name, body, parameters, argumentsOf: (turn) => (turn === 0 ? given : undefined) });
}
