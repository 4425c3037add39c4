import { readBlock, type Macro } from '../macros/body';
import { Expander, madeUpName } from '../macros/expand';
import type { Assembly } from '../passes/assembly';
import type { Line } from '../source/line';
import { closeConditionals } from './conditionals';
import { BORROWED, directive, type Label } from './types';

function defineMacro(asm: Assembly, line: Line, label: Label | undefined): void {
  const start = label?.start ?? line.skip();
  const { head, body } = readBlock(asm, line, () => {
    const name = label?.name ?? line.expectName("the macro's name");
    const parameters: string[] = [];
    if (!label) line.accept(',');
    while (!line.atEnd()) {
      const mark = line.dialect.macros.hasMarkedParameters && line.accept('#') ? '#' : '';
      parameters.push(mark + line.expectName("a parameter's name"));
      line.accept(',');
    }
    return { name, parameters };
  });
  const macro: Macro = { ...head, body, line, start };
  const key = line.dialect.names.key(macro.name);
  asm.macros.set(key, macro);
  if (asm.log.firstPassOnly) asm.lastingMacros.set(key, macro);
  asm.log.mention(macro, line, start, start + macro.name.length, true);
}

function exitMacro(asm: Assembly, line: Line): void {
  const { input } = asm;
  if (!(input instanceof Expander)) return line.fail('EXITM belongs inside a macro or a repeat block', line.whole());
  closeConditionals(asm, input.conditionalDepth);
  asm.leave();
}

function local(asm: Assembly, line: Line): void {
  const { input } = asm;
  do {
    const key = line.dialect.names.key(line.expectName());
    if (input instanceof Expander) input.bind(key, madeUpName(asm, line));
    else if (!asm.symbols.scopes.declareLocal(key)) line.fail('LOCAL belongs inside a macro or a PROC', line.whole());
  } while (line.accept(','));
}

function shift(asm: Assembly, line: Line): void {
  const input = asm.inputs.findLast(({ expansion }) => expansion?.kind === 'macro');
  if (!(input instanceof Expander)) return line.fail('.SHIFT belongs inside a macro', line.whole());
  input.shift();
}

export function strayEnd(_asm: Assembly, line: Line): void {
  line.fail('there is no macro or repeat block for this to end', line.whole());
}

export const MACRO_DIRECTIVES = [
  directive('MACRO', 'Defines a macro, with the parameters that follow', defineMacro, { namesLabel: true }),
  directive('LOCAL', 'Makes names that are new in each expansion', local),
  directive('.SHIFT', "Moves a macro's arguments one place to the left", shift),
  directive('EXITM', 'Leaves a macro or a repeat block early', exitMacro),
  directive('ENDM', 'Ends a macro or a repeat block', strayEnd),
  directive('ENDR EDUP MEND ENDMACRO', 'The same as ENDM', strayEnd, BORROWED),
];
