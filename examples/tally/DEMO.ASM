; Makes a few BDOS calls, and asks the RSX in TALLY.ASM how many.
; Breakpoints work in both files.

	maclib	syscalls

bdos	equ	5
cr	equ	13
lf	equ	10
absent	equ	0ffh		; S_RSX's result when nothing answers

	org	100h

start:	lxi	sp,stack
	lxi	h,greeting
letter:	mov	a,m		; one call for each letter
	ora	a
	jz	ask
	push	h
	mov	e,a
	mvi	c,C_WRITE
	call	bdos
	pop	h
	inx	h
	jmp	letter

ask:	lxi	d,request
	mvi	c,S_RSX
	call	bdos
	lxi	d,missing
	cpi	absent
	jz	finish
	adi	'0'
	sta	digit
	lxi	d,result
finish:	mvi	c,C_WRITESTR
	call	bdos
	jmp	0

request: db	1,0		; function 1, with no parameters
greeting: db	'Hello',0
result:	db	' took '
digit:	db	'? BDOS calls.',cr,lf,'$'
missing: db	cr,lf,'TALLY is not attached.',cr,lf,'$'

	ds	32
stack:

	end	start
