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

const ROUTINE_LINES = 20;
/** As many routines as fit in memory. The next go over the same addresses again. */
const ROUTINES_PER_ORG = 1000;

export function sourceOf(routine: string, lines: number): string {
  const routines = Array.from(
    { length: lines / ROUTINE_LINES },
    (_, at) => (at % ROUTINES_PER_ORG ? '' : '\torg\t100h\n') + routine.replaceAll('#', String(at)),
  );
  return routines.join('');
}
