; Asks for your name and greets you. Intel mnemonics.
;
; Put the cursor on an instruction, press F9 to set a breakpoint
; there, and press F5.

	maclib	syscalls	; names for the BDOS calls

bdos	equ	5
cr	equ	13
lf	equ	10
maxlen	equ	30

	org	100h

start:	lxi	sp,stack
	lxi	d,prompt
	call	print
	lxi	d,line
	mvi	c,C_READSTR
	call	bdos

	lda	length		; end the name with a '$'
	mov	e,a
	mvi	d,0
	lxi	h,answer
	dad	d
	mvi	m,'$'

	lxi	d,hello
	call	print
	lxi	d,answer
	call	print
	lxi	d,ending
	call	print
	jmp	0		; back to CP/M

; Prints the text at DE, up to a '$'.
print:	mvi	c,C_WRITESTR
	call	bdos
	ret

prompt:	db	'What is your name? $'
hello:	db	cr,lf,'Hello, $'
ending:	db	'.',cr,lf,'$'

line:	db	maxlen		; the buffer for C_READSTR
length:	db	0
answer:	ds	maxlen+1

	ds	32
stack:

	end	start
