// One small program in Zilog's mnemonics, and the listing that each assembler made of it.

export const IMAGE = '0602110e01cd0901c90e09c3050048656c6c6f2c20776f726c64240700000000000000';

export const SOURCE = `bdos:	equ 5
say	macro text
	ld de,text
	call print
	endm
	org 100h
start:	ld b,2 ; twice
	say hello
	if 0
	halt
	endif
	ret
	include "lib/io.inc"
hello:	db "Hello, world$"
count:	dw 7
buffer:	ds 6
	end
`;

/** lib/io.inc */
export const INCLUDED = `; console
print:	ld c,9
	jp bdos
`;

export const TASM_SOURCE = `bdos:	.equ 5
#define say(text) ld de,text \\ call print
	.org 100h
start:	ld b,2 ; twice
	say(hello)
#if 0
	halt
#endif
	ret
#include "lib/io.inc"
hello:	.db "Hello, world$"
count:	.dw 7
buffer:	.ds 6
	.end
`;

export const SJASMPLUS = `# file opened: one.asm
 1    0000              bdos:	equ 5
 2    0000              say	macro text
 3    0000 ~            	ld de,text
 4    0000 ~            	call print
 5    0000              	endm
 6    0000              	org 100h
 7    0100 06 02        start:	ld b,2 ; twice
 8    0102              	say hello
 8    0102 11 0E 01    >	ld de,hello
 8    0105 CD 09 01    >	call print
 9    0108              	if 0
10    0108 ~            	halt
11    0108              	endif
12    0108 C9           	ret
13    0109              	include "lib/io.inc"
# file opened: io.inc
 1+   0109              ; console
 2+   0109 0E 09        print:	ld c,9
 3+   010B C3 05 00     	jp bdos
 4+   010E
# file closed: io.inc
14    010E 48 65 6C 6C  hello:	db "Hello, world$"
14    0112 6F 2C 20 77
14    0116 6F 72 6C 64
14    011A 24
15    011B 07 00        count:	dw 7
16    011D 00 00 00...  buffer:	ds 6
17    0123              	end
# file closed: one.asm
`;

/** With -m. */
export const ZMAC = `   1:     -	0005          	bdos:	equ 5
   2:				say	macro text
   3:					ld de,text
   4:					call print
   5:					endm
   6:     -	0100          		org 100h
   7:    0+7	0100  0602    	start:	ld b,2 ; twice
   8:     -	0102          		say hello
   8:    7+10	0102  110E01  		ld de,hello
   8:   17+17	0105  CD0901  		call print
   8:     -	0108          		endm
   9:     -	0000          		if 0
  11:					endif
  12:   34+10	0108  C9      		ret
  13:					include "lib/io.inc"
**** lib/io.inc ****
   1:				; console
   2:   44+7	0109  0E09    	print:	ld c,9
   3:   51+10	010B  C30500  		jp bdos
**** one.asm ****
  14:     -	010E  48656C6C	hello:	db "Hello, world$"
	              6F2C2077
	              6F726C64
	              24
  15:     -	011B  0700    	count:	dw 7
  16:     -	011D          	buffer:	ds 6
  17:     -	0123          		end
`;

/** With -c, and no -m. */
export const ZMAC_BRIEF = `   1:	0005          	bdos:	equ 5
   2:			say	macro text
   3:				ld de,text
   4:				call print
   5:				endm
   6:	0100          		org 100h
   7:	0100  0602    	start:	ld b,2 ; twice
   8:	0102  110E01CD		say hello
	      0901
   9:	0000          		if 0
  11:				endif
  12:	0108  C9      		ret
  13:				include "lib/io.inc"
**** lib/io.inc ****
   1:			; console
   2:	0109  0E09    	print:	ld c,9
   3:	010B  C30500  		jp bdos
**** one.asm ****
  14:	010E  48656C6C	hello:	db "Hello, world$"
	      6F2C2077
	      6F726C64
	      24
  15:	011B  0700    	count:	dw 7
  16:	011D          	buffer:	ds 6
  17:	0123          		end
`;

export const TASM = `0001   0000             bdos:	.equ 5
0002   0000             #define say(text) ld de,text \\ call print
0003   0100             	.org 100h
0004   0100 06 02       start:	ld b,2 ; twice
0005   0102 11 0E 01    	say(hello)
0005   0105 CD 09 01    
0006   0108~            #if 0
0007   0108~            	halt
0008   0108             #endif
0009   0108 C9          	ret
0010   0109             #include "lib/io.inc"
0001+  0109             ; console
0002+  0109 0E 09       print:	ld c,9
0003+  010B C3 05 00    	jp bdos
0011   010E 48 65 6C 6C hello:	.db "Hello, world$"
0011   0112 6F 2C 20 77 
0011   0116 6F 72 6C 64 
0011   011A 24 
0012   011B 07 00       count:	.dw 7
0013   011D             buffer:	.ds 6
0014   0123             	.end
tasm: Number of errors = 0
`;

/** Version 2.2, which takes no END. */
export const Z88DK = `one.asm:
     1                          bdos:	equ 5
     2                          say	macro text
     3                          	ld de,text
     4                          	call print
     5                          	endm
     6                          	org 100h
     7   000000 0602            start:	ld b,2 ; twice
     8   000002 110e00cd0900    	say hello
     9                          	if 0
    10                          	halt
    11                          	endif
    12   000008 c9              	ret
    13                          	include "lib/io.inc"
lib/io.inc:
     1                          ; console
     2   000009 0e09            print:	ld c,9
     3   00000b c30500          	jp bdos
     4                          
one.asm:
    14   00000e 48656c6c6f2c2077hello:	db "Hello, world$"
                6f726c6424      
    15   00001b 0700            count:	dw 7
    16   00001d 000000000000    buffer:	ds 6
    17                          
`;

/** It wants a colon after a macro's name. */
export const Z80ASM = `# File one.asm
0000			bdos:	equ 5 
0000			say:	macro text 
0000				ld de,text 
0000				call print 
0000				endm 
0000				org 100h 
0100 06 02		start:	ld b,2 ; twice 
0102				say hello 
0102 11 0e 01			ld de,hello 
0105 cd 09 01			call print 
0108				endm 
# End of macro say
0108				if 0 
0108				halt 
0108				endif 
0108 c9				ret 
0109				include "lib/io.inc" 
0109			; console 
0109 0e 09		print:	ld c,9 
010b c3 05 00			jp bdos 
# End of file lib/io.inc
010e ..			hello:	db "Hello, world$" 
011b 07 00		count:	dw 7 
011d 00...		buffer:	ds 6 
0123				end 
# End of file one.asm
0123
`;
