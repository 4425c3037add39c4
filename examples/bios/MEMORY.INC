; Banks and block moves.

	cseg

selmem:	out	(p$bank),a
	ret

; Makes the next MOVE, of at most 128 bytes, go from bank C to bank B.

xmove:	ld	(srcbnk),bc
	ld	a,1
	ld	(across),a
	ret

; Moves BC bytes from DE to HL, and leaves both just past them.

move:	ld	a,b
	or	c
	ret	z
	ex	de,hl
	ld	a,(across)
	or	a
	jr	nz,move1
	ldir
	ex	de,hl
	ret

; The caller's stack may be in a bank, so it is left alone until that bank is back.

move1:	xor	a
	ld	(across),a
	ld	(movdst),de
	ld	(movlen),bc
	in	a,(p$bank)
	ld	(oldbnk),a
	ld	a,(srcbnk)
	out	(p$bank),a
	ld	de,movbuf
	ldir
	ld	(movsrc),hl
	ld	a,(dstbnk)
	out	(p$bank),a
	ld	hl,movbuf
	ld	de,(movdst)
	ld	bc,(movlen)
	ldir
	ld	a,(oldbnk)
	out	(p$bank),a
	ex	de,hl
	ld	de,(movsrc)
	ret

across:	db	0
srcbnk:	ds	1
dstbnk:	ds	1
oldbnk:	ds	1
movsrc:	ds	2
movdst:	ds	2
movlen:	ds	2
movbuf:	ds	128
