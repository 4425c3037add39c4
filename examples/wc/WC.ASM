; Counts the lines, words and characters of a text file:
;
;	A>WC WC.ASM
;
; Each count goes up to 65535.

	maclib	syscalls

bdos	equ	5
fcb	equ	5ch		; the CCP puts the first argument here
dma	equ	80h		; F_READ's buffer, unless it is moved
reclen	equ	128
failed	equ	0ff00h		; a return code
cr	equ	13
lf	equ	10
eof	equ	1ah

; Adds one to a word in memory.
tally	macro	counter
	push	h
	lhld	counter
	inx	h
	shld	counter
	pop	h
	endm

; Prints a word in memory and its caption.
report	macro	counter,caption
	lhld	counter
	call	decimal
	lxi	d,caption
	call	print
	endm

	org	100h

start:	lxi	sp,stack
	lda	fcb+1
	cpi	' '
	lxi	d,usage
	jz	fail
	lxi	d,fcb
	mvi	c,F_OPEN
	call	bdos
	inr	a		; 0FFh means that there is no such file
	lxi	d,nofile
	jz	fail

record:	lxi	d,fcb
	mvi	c,F_READ
	call	bdos
	ora	a
	jnz	finish		; the end of the file
	lxi	h,dma
	mvi	b,reclen
each:	mov	a,m
	cpi	eof		; the end of the text
	jz	finish
	call	count
	inx	h
	dcr	b
	jnz	each
	jmp	record

finish:	report	lines,linemsg
	report	words,wordmsg
	report	chars,charmsg
	jmp	0

; Prints the text at DE, and ends with a code that says "failed".
fail:	call	print
	lxi	d,failed
	mvi	c,P_RETCODE
	call	bdos
	jmp	0

; Counts the character in A. Keeps B and HL.
count:	tally	chars
	cpi	lf
	jnz	notlf
	tally	lines
notlf:	cpi	' '+1
	sbb	a		; 0FFh for a blank, otherwise 0
	mov	c,a
	lda	blank
	cmp	c
	mov	a,c
	sta	blank
	rz
	rc			; a word starts only after a blank
	tally	words
	ret

; Prints HL in decimal.
decimal:
	lxi	b,-10
	lxi	d,-1
divide:	inx	d		; DE = HL / 10
	dad	b
	jc	divide
	mov	a,l
	adi	10+'0'		; the remainder, as a digit
	push	psw
	xchg
	mov	a,h
	ora	l
	cnz	decimal		; the higher digits come first
	pop	psw
	mov	e,a
	mvi	c,C_WRITE
	jmp	bdos

; Prints the text at DE, up to a '$'.
print:	mvi	c,C_WRITESTR
	jmp	bdos

usage:	db	'Usage: WC FILE',cr,lf,'$'
nofile:	db	'No such file',cr,lf,'$'
linemsg: db	' lines, $'
wordmsg: db	' words, $'
charmsg: db	' characters',cr,lf,'$'

lines:	dw	0
words:	dw	0
chars:	dw	0
blank:	db	0ffh		; whether the last character was one

	ds	64
stack:

	end	start
