; PROGNAME: a console program. Press F5 to run it, and F9 on an
; instruction to stop there.

	maclib	syscalls	; names for the BDOS calls

bdos	equ	5
cr	equ	13
lf	equ	10

	org	100h

start:	lxi	sp,stack
	lxi	d,prompt
	mvi	c,C_WRITESTR
	call	bdos

	mvi	c,C_READ	; waits for a key, and gives it in A
	call	bdos
	sta	key

	lxi	d,reply
	mvi	c,C_WRITESTR
	call	bdos
	jmp	0		; back to CP/M

prompt:	db	'This is PROGNAME. Press a key: $'
reply:	db	cr,lf,'You pressed '
key:	db	'?',cr,lf,'$'

	ds	64
stack:

	end	start
