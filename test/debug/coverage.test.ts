import assert from 'node:assert/strict';
import { Coverage, describeCoverage } from '../../src/debug/coverage/coverage';
import { fromLcov, toLcov } from '../../src/debug/coverage/lcov';
import { StatementCounts } from '../../src/debug/statement-counts';
import { prepare } from './checks/rig';

/** Gives the lcov records with each line's text in place of its number. */
function cover(body, coverage = new Coverage()) {
  const { target, program, lines, run } = prepare(body);
  const counts = new StatementCounts(target);
  run();
  coverage.add(program, counts.soFar());
  assert.deepEqual(fromLcov(toLcov(coverage)), coverage);
  const records = toLcov(coverage).replace(
    /^(DA|BRDA|FN):(\d+)/gm,
    (_, kind, line) => `${kind}:[${lines[line - 1].trim()}]`,
  );
  return { coverage, records: records.split('\n') };
}

function assertHas(records, expected) {
  assert.deepEqual(
    expected.filter((one) => !records.includes(one)),
    [],
    records.join('\n'),
  );
}

describe('coverage', () => {
  it('counts lines, and both ways of each conditional jump, call and return', () => {
    const { records, coverage } = cover(
      'ld b,3 / loop: xor a / call nz,never / call z,sub / djnz loop / jp 0 / sub: ret z / never: jp c,0 / ret / db 1',
    );
    assertHas(records, [
      ...['DA:[loop: xor a],3', 'DA:[never: jp c,0],0', 'LF:9', 'LH:7'],
      ...[
        'BRDA:[call nz,never],0,0,0',
        'BRDA:[call nz,never],0,1,3',
        'BRDA:[djnz loop],0,0,2',
        'BRDA:[djnz loop],0,1,1',
      ],
      ...['BRDA:[sub: ret z],0,0,3', 'BRDA:[sub: ret z],0,1,0', 'BRDA:[never: jp c,0],0,0,-', 'BRF:10', 'BRH:5'],
      ...['FN:[sub: ret z],sub', 'FNDA:3,sub', 'FNDA:0,never', 'end_of_record'],
    ]);
    assert.equal(describeCoverage(coverage), 'Coverage: 7 of 9 lines, 5 of 10 branches');
  });

  it('tells the ways of a jump that goes to the next instruction', () => {
    assertHas(cover('xor a / jp z,next / next: ret').records, ['BRDA:[jp z,next],0,0,1', 'BRDA:[jp z,next],0,1,0']);
  });

  it('counts a macro on the line of its call and on its own lines', () => {
    const { records } = cover('skip: macro / jr z,$+2 / jr c,$+2 / endm / xor a / skip / skip ; again / ret');
    assertHas(records, ['DA:[skip],1', 'DA:[jr z,$+2],2', 'BRDA:[skip],0,0,1', 'BRDA:[skip],1,1,1', 'BRF:8']);
  });

  it('takes a block instruction for no branch', () => {
    assertHas(cover('ld bc,2 / ld hl,80h / ld de,90h / ldir / ret').records, ['BRF:0']);
  });

  it('counts code that runs where it has been moved to', () => {
    const body = 'ld hl,from / ld de,8000h / ld bc,1 / ldir / jp 8000h / from: / .phase 8000h / moved: ret / .dephase';
    assertHas(cover(body).records, ['DA:[moved: ret],1']);
  });

  it('adds up several runs', () => {
    const body = 'xor a / ret z';
    assertHas(cover(body, cover(body).coverage).records, ['DA:[xor a],2', 'BRDA:[ret z],0,0,2', 'BRF:2']);
  });
});
