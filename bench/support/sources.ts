// Sources of any length, for the assembler and the editor.

/** Twenty lines, with `#` for a number that makes the names new. */
export const ROUTINES = {
  Intel: `; Copies a string and counts it.
size#\tequ\t20+#/8
copy#:\tlxi\th,text#\t; from here
\tlxi\td,8000h+size#
\tmvi\tb,0

next#:\tmov\ta,m
\tstax\td
\tora\ta\t\t; the end?
\tjz\tdone#
\tinx\th
\tinx\td
\tinr\tb
\tjmp\tnext#
done#:\tmov\ta,b
\tsta\tcount#
\tcpi\t' '
\tret
text#:\tdb\t'Text',13,10,0
count#:\tds\t1
`,
  Zilog: `; Copies a string and counts it.
size#\tequ\t20+#/8
copy#:\tld\thl,text#\t; from here
\tld\tde,$8000+size#
\tld\tb,0

.next:\tld\ta,(hl)
\tld\t(de),a
\tor\ta\t\t; the end?
\tjr\tz,.done
\tinc\thl
\tinc\tde
\tinc\tb
\tjr\t.next
.done:\tld\t(ix+2),b
\tld\t(count#),a
\tcp\t' '
\tret
text#:\tdb\t"Text",13,10,0
count#:\tds\t1
`,
};

const dotted = ROUTINES.Zilog.replace(/\t(equ|d[bs])\t/g, '\t.$1\t');
const withoutLocals = (routine: string) => routine.replace(/\.(next|done)/g, '$1#');

/** For each later dialect: lines that it is recognised by, with text to substitute, and its form of the routine. */
export const DIALECT_SOURCES: Record<string, { head: string; routine: string; origin?: string }> = {
  tasm: {
    head: '#DEFINE BLANK 32\n#DEFINE CLEAR(r) ld r,0\n\t.ECHO ""\n',
    routine: withoutLocals(dotted).replace("' '", 'BLANK').replace('ld\tb,0', 'CLEAR(b)'),
  },
  sjasmplus: {
    head: '\tDEVICE NOSLOT64K\n\tDEFINE BLANK 32\n\tSAVEBIN "a.com",256,1\n',
    routine: ROUTINES.Zilog.replace("' '", 'BLANK'),
  },
  z88dk: {
    head: '\tDEFC BLANK = 32\n',
    routine: withoutLocals(ROUTINES.Zilog).replace("' '", 'BLANK'),
    origin: '\tSECTION part#\n\torg\t100h\n',
  },
  zmac: { head: '\tJPERROR 0\n', routine: withoutLocals(ROUTINES.Zilog) },
};

const ROUTINE_LINES = 20;
/** As many routines as fit in memory. The next go over the same addresses again. */
const ROUTINES_PER_ORG = 1000;

export function sourceOf(routine: string, lines: number, origin = '\torg\t100h\n'): string {
  const routines = Array.from({ length: lines / ROUTINE_LINES }, (_, at) =>
    ((at % ROUTINES_PER_ORG ? '' : origin) + routine).replaceAll('#', String(at)),
  );
  return routines.join('');
}
