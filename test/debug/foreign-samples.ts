// One small program, and what each assembler says about it.

export const SOURCE = `bdos	equ	5
say	macro	text
	lxi	d,text
	call	print
	endm
	org	100h
start:	mvi	b,2 ; twice
	say	hello
	ret

print:	mvi	c,9
	jmp	bdos
hello:	db	'Hello, world$'
count:	dw	7
	end
`;

export const SYM = '0005 BDOS\t011B COUNT\t010E HELLO\t0109 PRINT\r\n0100 START\r\n\x1a\x1a';

export const MAC_LISTING = ` 0005 =         BDOS	EQU	5
                SAY	MACRO	TEXT
                	LXI	D,TEXT
                	CALL	PRINT
                	ENDM
 0100           	ORG	100H
 0100 0602      START:	MVI	B,2 ; TWICE
                	SAY	HELLO
 0102+110E01    	LXI	D,HELLO
 0105+CD0901    	CALL	PRINT
 0108 C9        	RET
                
 0109 0E09      PRINT:	MVI	C,9
 010B C30500    	JMP	BDOS
 010E 48656C6C6FHELLO:	DB	'Hello, world$'
 011B 0700      COUNT:	DW	7
 011D           	END
`;

/** Relocatable: only the bytes tell where the linker put it. */
export const M80_LISTING = `\f	MACRO-80 3.44	09-Dec-81	PAGE	1


  0005                          bdos	equ	5
                                say	macro	text
                                	lxi	d,text
                                	call	print
                                	endm
  0000'   06 02                 start:	mvi	b,2 ; twice
                                	say	hello
  0002'   11 000E'        +     	lxi	d,hello
  0005'   CD 0009'        +     	call	print
  0008'   C9                    	ret
                                
  0009'   0E 09                 print:	mvi	c,9
  000B'   C3 0005               	jmp	bdos
  000E'   48 65 6C 6C           hello:	db	'Hello, world$'
  0012'   6F 2C 20 77           
  0016'   6F 72 6C 64           
  001A'   24                    
  001B'   0007                  count:	dw	7
                                	end
`;

export const SLD = `|SLD.data.version|1
||K|KEYWORDS|WPMEM
one.asm|1||0|-1|5|L|,bdos,,+equ,+used
one.asm|6||0|-1|-1|Z|pages.size:65536,pages.count:32,slots.count:1,slots.adr:0
one.asm|7||0|0|256|F|start
one.asm|7||0|0|256|L|,start,
one.asm|7||0|0|256|T|
one.asm|8|one.asm|3|0|258|T|
one.asm|8|one.asm|4|0|261|T|
one.asm|9:2:5||0|0|264|T|
one.asm|11||0|0|265|L|,print,,+used
one.asm|11||0|0|265|T|
one.asm|12||0|0|267|T|
one.asm|13||0|0|270|L|,hello,,+used
one.asm|14||0|0|283|L|,count,
`;
