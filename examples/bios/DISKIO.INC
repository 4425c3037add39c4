; Drives A: to D:. Each takes whatever is mounted: its DPB is fetched when it is logged in.

drives	equ	4

; The largest disk that a drive will accept.

maxdsm	equ	16383
maxdrm	equ	8191
maxpsh	equ	3
secmax	equ	128 shl maxpsh

; Each drive's checksum and allocation vectors lie in bank 0, above the copy of the CCP. GENCPM
; could allocate them, but it cannot hold a BIOS of the size that they would make.

csvlen	equ	maxdrm/4+1
alvlen	equ	maxdsm/4+2
vectors	equ	ccpimg+ccpmax

none	equ	0ffffh

x$write	equ	-10		; offsets in an XDPH
x$read	equ	-8
x$login	equ	-6
x$unit	equ	-2
x$media	equ	11
x$dpb	equ	12

b$dsm	equ	5		; offsets in a DPB
b$drm	equ	7
b$cks	equ	11
b$psh	equ	15

drive	macro	n
	cseg			; programs read the DPB from bank 1
dpb&n:	dw	128
	db	7,127,7
	dw	maxdsm,maxdrm
	db	0ffh,0ffh
	dw	csvlen,0
	db	maxpsh,secmax/128-1

	dseg
	dw	dwrite,dread,dlogin,ignore
	db	n,0
dph&n:	dw	0		; no skew table: the port takes sectors in logical order
	ds	9,0
	db	0		; media flag
	dw	dpb&n
	dw	vectors+n*(csvlen+alvlen)
	dw	vectors+n*(csvlen+alvlen)+csvlen
	dw	dirbcb,dtabcb
	dw	none		; no hash table
	db	0
	endm

; A buffer control block and its buffer, in bank 0.

bcb	macro	link
	local	buffer
	db	0ffh		; no drive: the buffer is free
	ds	9,0
	dw	buffer
	db	0
	dw	link
buffer:	ds	secmax
	endm

	irp	n,<0,1,2,3>
	drive	n
	endm

	cseg

drvtbl:	ld	hl,dtable	; GENCPM finds the table by this very instruction
	ret

dtable:	dw	dph0,dph1,dph2,dph3
	ds	2*(16-drives),0

setbnk:	ld	(r$bank),a
	ret

; The request that the disk ports read.

request:
r$unit:	db	0
r$track: dw	0
r$sect:	dw	0
r$dma:	dw	0
r$bank:	db	0

	dseg

dirbcb:	dw	dirb0
dirb0:	bcb	dirb1
dirb1:	bcb	0
dtabcb:	dw	dtab0
dtab0:	bcb	dtab1
dtab1:	bcb	0

curdph:	dw	dph0

; Selects drive C, and logs it in if bit 0 of E is clear. HL is its DPH, or 0.

seldsk:	ld	hl,0
	ld	a,c
	cp	drives
	ret	nc
	call	finddph
	ld	(curdph),hl
	bit	0,e
	ret	nz
	ld	de,x$login
	call	driver
	ld	hl,(curdph)
	ret	z
	ld	hl,0
	ret

; Gives the DPH of drive C in HL.

finddph:
	ld	hl,dtable
	ld	b,0
	add	hl,bc
	add	hl,bc
getword:
	ld	a,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,a
	ret

home:	ld	bc,0
settrk:	ld	(r$track),bc
	ret

setsec:	ld	(r$sect),bc
	ret

setdma:	ld	(r$dma),bc
	ret

sectrn:	ld	h,b
	ld	l,c
	ret

read:	ld	de,x$read
	jr	driver

write:	ld	de,x$write

; Goes to the routine at offset DE in the selected drive's XDPH.

driver:	ld	hl,(curdph)
	ld	bc,x$unit
	add	hl,bc
	ld	a,(hl)
	ld	(r$unit),a
	ld	hl,(curdph)
	add	hl,de
	call	getword
	jp	(hl)

dread:	ld	hl,request
	in	a,(p$read)
	ret

dwrite:	ld	hl,request
	in	a,(p$write)
	ret

flush:	in	a,(p$flush)
	ret

; Fetches the DPB. Returns Z if there is a disk, and the tables are large enough for it.

dlogin:	ld	a,(r$unit)
	ld	(query),a
	ld	hl,(curdph)
	ld	de,x$dpb
	add	hl,de
	call	getword
	ld	(q$dma),hl
	ld	hl,query
	in	a,(p$dpb)
	or	a
	ret	nz
	push	ix
	ld	ix,(q$dma)
	call	fits
	pop	ix
	sbc	a,a
	ret

; Returns carry if the DPB at IX is too large. Otherwise turns on directory checksums, by which
; the BDOS tells that a disk has changed.

fits:	ld	a,maxpsh
	cp	(ix+b$psh)
	ret	c
	ld	a,high maxdsm
	cp	(ix+b$dsm+1)
	ret	c
	ld	a,high maxdrm
	cp	(ix+b$drm+1)
	ret	c
	ld	l,(ix+b$drm)
	ld	h,(ix+b$drm+1)
	srl	h
	rr	l
	srl	h
	rr	l
	inc	hl
	ld	(ix+b$cks),l
	ld	(ix+b$cks+1),h
	or	a
	ret

; Sets the media flag of each drive that has changed on the host.

chkdsk:	ld	c,drives-1
chknxt:	ld	a,c
	ld	(query),a
	ld	hl,query
	in	a,(p$media)
	or	a
	jr	z,same
	ld	(@media),a
	call	finddph
	ld	de,x$media
	add	hl,de
	ld	(hl),0ffh
same:	dec	c
	jp	p,chknxt
	ret

; A second request, so that asking about a drive leaves the track, sector and DMA address alone.

query:	db	0
	dw	0,0
q$dma:	dw	0
	db	0
