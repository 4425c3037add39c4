// A CP/M of our own, just large enough to boot on the example BIOS, and a stand-in for GENCPM to put the two together.
import path from 'node:path';
import { buildProgram } from '../../../src/host/build';
import { assemble } from '../../support/assemble';
import { ROOT } from '../../support/shared';

export const BIOS_SOURCE = path.join(ROOT, 'examples/bios/BNKBIOS3.MAC');

const BDOS = 0xf900;
const BIOS = 0xfa00;
const COMMON = 0xf000;
const SCB = BDOS + 0x9c;
/** GENCPM's mark for an address in the SCB. */
const SCB_PAGE = 0xfe;

const EQUATES = `
bios    equ ${BIOS}
scb     equ ${SCB}
conin   equ bios+3*3
conout  equ bios+4*3
seldsk  equ bios+9*3
settrk  equ bios+10*3
setsec  equ bios+11*3
setdma  equ bios+12*3
read    equ bios+13*3
write   equ bios+14*3
time    equ bios+26*3
selmem  equ bios+27*3
setbnk  equ bios+28*3
`;

/** F_READ loads four sectors from block 2 of an ibm-3740 disk in A:. Call 99 goes to the BIOS entry at HL, with BC from DE. */
const BDOS_SOURCE = `${EQUATES}
        org ${BDOS + 6}
        ld a,c
        cp 2
        jr z,print
        cp 99
        jr z,direct
        cp 20
        ld a,0
        ret nz
        call selmem
        ld c,0
        ld e,c
        call seldsk
        ld a,1
        call setbnk
        ld bc,2
        call settrk
        ld hl,100h
        ld bc,16
next:   push bc
        push hl
        call setsec
        pop bc
        push bc
        call setdma
        call read
        pop hl
        ld bc,128
        add hl,bc
        pop bc
        inc c
        bit 2,c
        jr z,next
        ld a,1
        jp selmem
print:  ld c,e
        jp conout
direct: ld (caller),sp
        ld sp,scb
        xor a
        call selmem
        ld b,d
        ld c,e
        ld e,0
        call entry
        ld c,a
        ld a,1
        call selmem
        ld sp,(caller)
        ld a,c
        ret
entry:  jp (hl)
caller: dw 0
        org scb+3ah
        dw scb
        org scb+62h
        dw ${BDOS + 6}
`;

/** Prompts with ">", and warm starts after each line. */
export const CCP = Buffer.from(
  assemble(`${EQUATES}
        org 100h
        ld c,'>'
        call conout
        ld hl,scb+18h
        set 5,(hl)
key:    call conin
        cp 13
        jr nz,key
        ld hl,scb+18h
        res 5,(hl)
        jp 0
`),
);

/** A program for this system, which may use the names of BIOS entries and `bcall ENTRY,BC`. */
export const program = (source) =>
  assemble(`${EQUATES}
bcall   macro entry,value
        ld hl,entry
        ld de,value
        ld c,99
        call 5
        endm
        org 100h
${source}`);

const descending = (bytes) =>
  Array.from({ length: bytes.length / 128 }, (_, record) => bytes.subarray(record * 128, (record + 1) * 128)).reverse();

/** The CPM3.SYS, and where a label of the BIOS is in it. */
export function smallSystem() {
  const { bytes, relocation, bankedFrom, symbols } = buildProgram({
    sources: [BIOS_SOURCE],
    format: 'spr',
    banked: true,
  }).debug;
  const bankedPages = Math.ceil((bytes.length - bankedFrom) / 0x100);
  const bankedShift = COMMON - bankedPages * 0x100 - bankedFrom;
  const place = (address) => address + (address < bankedFrom ? BIOS : bankedShift);

  const memory = new Uint8Array(0x10000);
  memory.set(assemble(BDOS_SOURCE, { format: 'bin' }), BDOS + 6);
  bytes.forEach((byte, at) => (memory[place(at)] = byte));
  bytes.forEach((byte, at) => {
    if (!(relocation[at >> 3] & (0x80 >> (at & 7)))) return;
    const address = (byte << 8) | bytes[at - 1];
    const moved = byte === SCB_PAGE ? SCB + bytes[at - 1] : place(address);
    memory.set([moved & 0xff, moved >> 8], place(at) - 1);
  });

  const header = Buffer.alloc(0x100);
  header.set([0, 0x100 - (BDOS >> 8), COMMON >> 8, bankedPages, BIOS & 0xff, BIOS >> 8]);
  header.write('Small system$', 0x80);
  const parts = [memory.subarray(BDOS), memory.subarray(COMMON - bankedPages * 0x100, COMMON)];
  return {
    file: Buffer.concat([header, ...parts.flatMap(descending)]),
    addressOf: (label) => place(symbols.find(({ name }) => name.toLowerCase() === label).value),
  };
}
