; A resident system extension. It sees every BDOS call first, counts
; it, and answers a call of its own that asks for the count.
; DEMO.ASM is the program that it is attached to.

	maclib	syscalls

query	equ	1		; our S_RSX function

	cseg

; The prefix. The loader links it into the chain below the BDOS.
serial:	db	0,0,0,0,0,0
	jmp	filter
next:	jmp	0		; to the next RSX, or the BDOS
prev:	dw	0
remove:	db	0ffh		; leave memory when the program ends
nonbank: db	0
	db	'TALLY   '
	db	0,0,0

filter:	mov	a,c
	cpi	S_RSX
	jnz	count
	ldax	d		; the function asked for
	cpi	query
	jz	answer
count:	lhld	calls
	inx	h
	shld	calls
	jmp	next

; Returns a word as the BDOS does, in both HL and BA.
answer:	lhld	calls
	mov	a,l
	mov	b,h
	ret

calls:	dw	0

	end
