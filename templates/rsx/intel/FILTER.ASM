; A resident system extension. Every BDOS call comes here first.
; This one turns what C_WRITE prints into upper case.

	maclib	syscalls	; names for the BDOS calls

	cseg

; The prefix, which the loader fills in.
	db	0,0,0,0,0,0	; serial number
	jmp	filter
next:	jmp	0		; to the next RSX, or the BDOS
	dw	0		; the previous RSX
	db	0ffh		; 0 would stay after the program ends
	db	0		; for any system, banked or not
	db	'FILTER  '
	db	0,0,0

; C is the call's number, and DE its parameter.
filter:	mov	a,c
	cpi	C_WRITE
	jnz	next
	mov	a,e
	sui	'a'
	cpi	26
	jnc	next
	adi	'A'
	mov	e,a
	jmp	next

	end
