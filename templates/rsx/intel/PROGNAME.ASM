; PROGNAME: a program to try the RSX in FILTER.ASM with.
; Breakpoints work in both files.

	maclib	syscalls	; names for the BDOS calls

bdos	equ	5

	org	100h

start:	lxi	sp,stack
	lxi	h,text
each:	mov	a,m
	ora	a
	jz	0		; back to CP/M
	push	h
	mov	e,a
	mvi	c,C_WRITE
	call	bdos
	pop	h
	inx	h
	jmp	each

text:	db	'This text is in lower case, but for the RSX.',13,10,0

	ds	64
stack:

	end	start
