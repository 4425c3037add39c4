// The assemblers that a build file may run, by the names of their commands.

const COMMANDS = new Set(
  `asm mac rmac m80 slrmac slr180 slrz80 z80asm zsm4 zas z80as pasmo pasmonext zasm asl asw tasm tasm32 uz80as sjasmplus
   sjasm z88dk-z80asm zmac wla-z80 wla-8080 sdasz80 as-z80 asz80 vasmz80_oldstyle rasm spasm naken_asm`.split(/\s+/),
);

export function isAssembler(name: string): boolean {
  return COMMANDS.has(name);
}
