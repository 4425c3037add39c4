import { Coverage, type FileCoverage, tallies } from './coverage';

function record(file: string, coverage: FileCoverage): string[] {
  const lines = [...coverage.lines].sort(([one], [other]) => one - other);
  const routines = [...coverage.routines];
  const found = tallies([coverage]);
  // Way 0 is the branch taken. A dash is for a branch that was never reached.
  const ways = lines.flatMap(([line, { branches }]) =>
    branches.flatMap(({ taken, notTaken }, block) =>
      [taken, notTaken].map((count, way) => `BRDA:${line},${block},${way},${taken + notTaken > 0 ? count : '-'}`),
    ),
  );
  return [
    ...['TN:', `SF:${file}`],
    ...routines.map(([name, { line }]) => `FN:${line},${name}`),
    ...routines.map(([name, { runs }]) => `FNDA:${runs},${name}`),
    ...[`FNF:${found.routines.total}`, `FNH:${found.routines.covered}`],
    ...ways,
    ...[`BRF:${found.branches.total}`, `BRH:${found.branches.covered}`],
    ...lines.map(([line, { runs }]) => `DA:${line},${runs}`),
    ...[`LF:${found.lines.total}`, `LH:${found.lines.covered}`, 'end_of_record'],
  ];
}

/** The tracefile format of lcov, which genhtml and the coverage services read. */
export function toLcov({ files }: Coverage): string {
  return [...files].flatMap(([file, coverage]) => record(file, coverage).map((line) => `${line}\n`)).join('');
}

/** Reads what `toLcov` wrote. */
export function fromLcov(text: string): Coverage {
  const coverage = new Coverage();
  let file = '';
  for (const [, kind, rest] of text.matchAll(/^(\w+):(.*)$/gm)) {
    const fields = rest.split(',');
    const [first, second, way, count] = fields.map((field) => Number(field) || 0);
    if (kind === 'SF') file = rest;
    else if (kind === 'FN') coverage.routineAt(file, fields[1], first);
    else if (kind === 'FNDA') coverage.routineAt(file, fields[1], 0).runs = first;
    else if (kind === 'DA') coverage.lineAt(file, first).runs = second;
    else if (kind === 'BRDA') coverage.branchAt(file, first, second)[way === 0 ? 'taken' : 'notTaken'] = count;
  }
  return coverage;
}
