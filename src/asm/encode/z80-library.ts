// The names that Digital Research's Z80.LIB gives the Z80's own instructions, for sources in Intel mnemonics.
// The last two rows are those that later editions of the library added.

/** In a spelling, `r` is any register or (HL), `p` any pair, and `b` any bit number. A `*` is X for IX and Y for IY. */
const SPELLINGS = `
  LD*=LD r,(I*+d)     ST*=LD (I*+d),r     MVI*=LD (I*+d),n    LXI*=LD I*,nn
  LI*D=LD I*,(nn)     SI*D=LD (nn),I*     SPI*=LD SP,I*       PCI*=JP (I*)
  PUSHI*=PUSH I*      POPI*=POP I*        XTI*=EX (SP),I*     DAD*=ADD I*,p
  INXI*=INC I*        DCXI*=DEC I*        INR*=INC (I*+d)     DCR*=DEC (I*+d)
  ADD*=ADD A,(I*+d)   ADC*=ADC A,(I*+d)   SUB*=SUB (I*+d)     SBC*=SBC A,(I*+d)
  AND*=AND (I*+d)     XOR*=XOR (I*+d)     OR*=OR (I*+d)       CMP*=CP (I*+d)
  LBCD=LD BC,(nn)     LDED=LD DE,(nn)     LSPD=LD SP,(nn)
  SBCD=LD (nn),BC     SDED=LD (nn),DE     SSPD=LD (nn),SP
  LDAI=LD A,I         LDAR=LD A,R         STAI=LD I,A         STAR=LD R,A
  EXAF=EX AF,AF'      EXX=EXX             NEG=NEG             RLD=RLD         RRD=RRD
  LDI=LDI             LDIR=LDIR           LDD=LDD             LDDR=LDDR
  CCI=CPI             CCIR=CPIR           CCD=CPD             CCDR=CPDR
  INI=INI             INIR=INIR           IND=IND             INDR=INDR       INP=IN r,(C)
  OUTI=OUTI           OUTIR=OTIR          OUTD=OUTD           OUTDR=OTDR      OUTP=OUT (C),r
  IM0=IM 0            IM1=IM 1            IM2=IM 2            RETI=RETI       RETN=RETN
  DADC=ADC HL,p       DSBC=SBC HL,p       DJNZ=DJNZ e
  JR=JR e             JRC=JR C,e          JRNC=JR NC,e        JRZ=JR Z,e      JRNZ=JR NZ,e
  BIT=BIT b,r         SETB=SET b,r        RES=RES b,r
  BIT*=BIT b,(I*+d)   SET*=SET b,(I*+d)   RES*=RES b,(I*+d)
  RLCR=RLC r          RALR=RL r           RRCR=RRC r          RARR=RR r
  SLAR=SLA r          SRAR=SRA r          SRLR=SRL r
  RLC*=RLC (I*+d)     RAL*=RL (I*+d)      RRC*=RRC (I*+d)     RAR*=RR (I*+d)
  SLA*=SLA (I*+d)     SRA*=SRA (I*+d)     SRL*=SRL (I*+d)
  SBB*=SBC A,(I*+d)   ANA*=AND (I*+d)     XRA*=XOR (I*+d)     ORA*=OR (I*+d)
  INPF=IN F,(C)       OUTPF=OUT (C),0`;

let spellings: ReadonlyMap<string, string> | undefined;

/** Each name with its Zilog spelling. Its operands are any `b`, `r` or `p`, then any value, then any offset. */
export function z80LibrarySpellings(): ReadonlyMap<string, string> {
  return (spellings ??= new Map(
    SPELLINGS.trim()
      .split(/\s{2,}/)
      .flatMap((entry) => ['X', 'Y'].map((index) => entry.replaceAll('*', index).split('=') as [string, string])),
  ));
}

/** The symbols that the library defines. */
export const Z80_LIBRARY_PAIRS: Readonly<Record<string, number>> = { BC: 0, DE: 2, HL: 4, IX: 4, IY: 4 };
