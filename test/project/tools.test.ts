import assert from 'node:assert/strict';
import { plansFor } from '../support/project';

const SOURCES = {
  'a.asm': ' ret',
  'b.asm': ' nop',
  'c.asm': ' nop',
  'inc/x.inc': '',
  'all.lst': '; modules\nb\na.asm',
};

function knows(buildFile, cases) {
  for (const [script, expected] of cases)
    it(script.replaceAll('\n', '; '), () =>
      assert.deepEqual(plansFor({ ...SOURCES, [buildFile]: script }, 'a.asm'), [expected]),
    );
}

describe('the command lines of assemblers on the host', () => {
  knows('build.sh', [
    ['pasmo -I inc --equ X=1 --equ Y a.asm a.com', 'a.asm -DX=1 -DY -Iinc (pasmo)'],
    ['wine ../TASM.EXE -80 -b -dX -d"Y 2" a.asm a.com a.lst', 'a.asm -DX -DY=2 (tasm -80 -b)'],
    ['uz80as -t z80 -f FF -d X a.asm', 'a.asm -DX (uz80as -t z80 -f FF)'],
    ['sjasmplus --nologo -DX=\\"hi\\" --inc=inc --raw=a.com a.asm', 'a.asm -DX="hi" -Iinc (sjasmplus --nologo)'],
    ['zmac -8 --od out -DX -I inc -o a.lst -o a.cim a.asm', 'a.asm -DX -Iinc (zmac -8 --od out)'],
    [
      'asl -cpu 8080 -D X,Y=2 -i inc -L a.lst a.asm; p2bin a.p; mv a.bin a.com',
      'a.asm -DX -DY=2 -Iinc (asl -cpu 8080 -L)',
    ],
    ['z80asm -I inc -o a.com -i a.asm', 'a.asm -Iinc (z80asm)'],
    ['z80asm -b -r0x100 -DX -oa.com a.asm b', 'a.asm@100 b.asm -DX (z88dk-z80asm -b)'],
    ['z88dk-z80asm -DX a.asm b.asm; z88dk-z80asm -b b.o a.o', 'b.asm a.asm -DX (z88dk-z80asm)'],
    [
      'zmac --rel7 a.asm; zmac --rel7 b.asm; ld80 -O bin -o a.com -P100 a.rel -P 200 -D 300 b.rel',
      'a.asm@100 b.asm@200,300 (zmac --rel7)',
    ],
    ['z80asm -b @all.lst', 'b.asm a.asm (z88dk-z80asm -b)'],
    ['docker run --rm -v $PWD:/src image pasmo --equ X=1 /src/a.asm a.com', 'a.asm -DX=1 (pasmo)'],
    ['dosbox -c "tasm -85 -dX a.asm"', 'a.asm -DX (tasm -85)'],
    ['cd inc; pasmo ../a.asm a.com', 'a.asm -Iinc (pasmo)'],
    ['cpmplus build a.asm b.asm -D X --address b.asm=200 --rsx c.asm', 'a.asm b.asm@200 +c.asm -DX'],
    ['echo pasmo --equ X=1 a.asm; which pasmo a.asm', 'a.asm'],
  ]);
});

describe('the command lines of tools for CP/M', () => {
  knows('MAKE.SUB', [
    [
      'M80 ONE,LST:=B:A.ASM/Z\nM80 =B.ASM\nL80 /P:100,ONE,/D:4000,/P:200,B,OUT/N/E',
      'a.asm@100 b.asm@200,4000 (m80 /Z)',
    ],
    ['RMAC A $$PZ\nRMAC B\nLINK OUT[L4000,D8000,NR]=B,A[S]', 'b.asm@4000,8000 a.asm (rmac)'],
    ['A:MAC A.AAZ\nHEXCOM A', 'a.asm (mac)'],
    ['Z80ASM A.ASM/MF,B.ASM/MF\nSLRNK /A:100,A,B,A/N,/E', 'a.asm@100 b.asm (slrz80 /MF)'],
    ['ZMAC A.ASM /H\nMLOAD A', 'a.asm (zmac-cpm /H)'],
    ['ZSM4 =A.ASM/DX=1/L\nDRLINK A', 'a.asm -DX=1 (zsm4 /L)'],
    ['Z80AS -J A.ASM\nZ80AS -J B.ASM\nLINK\n-Ptext=100H -C100H -OA.COM B.OBJ A.OBJ', 'b.asm a.asm (z80as -J)'],
    ['MAC A\nMAC B\nMLOAD OUT=A,B', 'a.asm b.asm (mac)'],
    ['RMAC A\nLINK A\nRMAC B\nLINK B[OP]\nREN HOOK.RSX=B.PRL\nGENCOM A HOOK [LOADER]', 'a.asm +b.asm (rmac)'],
    ['RMAC A\nM80 =B.ASM\nLINK A,B', 'a.asm b.asm'],
  ]);
  knows('build.sh', [
    ['zxcc /t/M80 -=a.asm/z; zxcc l80.com -a,c,a/n/e', 'a.asm c.asm (m80 /Z)'],
    ['zxcc rmac a; zxcc link a +-[L200]', 'a.asm@200 (rmac)'],
    ['ntvcm -t z80asm.com a.asm/a', 'a.asm (slrz80 /A)'],
    ["vcpm rmac c:a.asm '$sz'; vcpm link c:x=c:a,b'[oc,nr]'", 'a.asm b.asm (rmac $SZ)'],
    ['cpm "m80 =a.asm"; cpm l80 b,a,b/n/e', 'b.asm a.asm (m80)'],
  ]);
});
