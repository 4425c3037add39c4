; Cold and warm starts. CCP.COM is read from A: once, and a copy is kept in bank 0.

ccpimg	equ	100h
ccpmax	equ	1000h

f$open	equ	15
f$read	equ	20
f$dma	equ	26
f$multi	equ	44

	cseg

boot:	ld	sp,stack
	call	init
	call	page0
	call	ldccp
	ld	bc,0001h	; to bank 0 from bank 1
	ld	hl,ccpimg
	ld	de,tpa
	call	cpyccp
	jp	tpa

wboot:	ld	sp,stack
	xor	a
	call	selmem
	call	flush
	call	page0
	ld	bc,0100h	; to bank 1 from bank 0
	ld	hl,tpa
	ld	de,ccpimg
	call	cpyccp
	jp	tpa

; Selects bank 1 and puts the two jumps into its page zero.

page0:	ld	a,1
	call	selmem
	ld	a,0c3h
	ld	(0),a
	ld	(bdos),a
	ld	hl,wentry
	ld	(1),hl
	ld	hl,(@mxtpa)
	ld	(bdos+1),hl
	ret

ldccp:	ld	c,f$open
	ld	de,ccpfcb
	call	bdos
	inc	a
	jr	z,noccp
	ld	c,f$dma
	ld	de,tpa
	call	bdos
	ld	c,f$multi
	ld	e,ccpmax/128
	call	bdos
	ld	c,f$read
	ld	de,ccpfcb
	jp	bdos

noccp:	ld	hl,nomsg
	call	print
	di
	halt

; Copies the CCP from DE in bank C to HL in bank B.

cpyccp:	ld	a,ccpmax/128
cpynxt:	push	af
	push	bc
	call	xmove
	ld	bc,128
	call	move
	pop	bc
	pop	af
	dec	a
	jr	nz,cpynxt
	ret

; Prints the text at HL, up to a zero.

print:	ld	a,(hl)
	or	a
	ret	z
	out	(p$con),a
	inc	hl
	jr	print

nomsg:	db	cr,lf,'BIOS: there is no CCP.COM on A:',cr,lf,0
ccpfcb:	db	1,'CCP     COM'
	ds	21,0
	ds	48
stack:

	dseg

init:	ld	hl,d$crt
	ld	(@civec),hl
	ld	(@covec),hl
	ld	hl,d$modem
	ld	(@aivec),hl
	ld	(@aovec),hl
	ld	hl,d$cen
	ld	(@lovec),hl
	ld	hl,signon
	jp	print

signon:	db	cr,lf,'CP/M Plus, example banked BIOS',cr,lf,0
