; PROGNAME: copies a text file, changing it to upper case.
;
;	A>PROGNAME FROM.TXT TO.TXT
;
; F5 takes the two names from "args" in .vscode/launch.json.

	maclib	syscalls	; names for the BDOS calls

bdos	equ	5
source	equ	5ch		; the CCP makes an FCB of the first name
second	equ	6ch		; and puts the second inside it
dma	equ	80h		; where records are read and written
reclen	equ	128
cr	equ	13
lf	equ	10

	org	100h

start:	lxi	sp,stack
	lxi	h,second	; move it before F_OPEN overwrites it
	lxi	d,target
	mvi	b,12
getname: mov	a,m
	stax	d
	inx	h
	inx	d
	dcr	b
	jnz	getname
	lda	target+1
	cpi	' '
	lxi	d,usage
	jz	fail

	lxi	d,source
	mvi	c,F_OPEN
	call	bdos
	inr	a		; 0FFh is failure
	lxi	d,nofile
	jz	fail
	lxi	d,target
	mvi	c,F_DELETE
	call	bdos
	lxi	d,target
	mvi	c,F_MAKE
	call	bdos
	inr	a
	jz	full

copy:	lxi	d,source
	mvi	c,F_READ
	call	bdos
	ora	a
	jnz	finish		; the end of the file
	call	change
	lxi	d,target
	mvi	c,F_WRITE
	call	bdos
	ora	a
	jz	copy

full:	lxi	d,noroom
fail:	mvi	c,C_WRITESTR
	call	bdos
	lxi	d,0ff00h	; a return code that says "failed"
	mvi	c,P_RETCODE
	call	bdos
	jmp	0

finish:	lxi	d,target
	mvi	c,F_CLOSE
	call	bdos
	inr	a
	jz	full
	lxi	d,done
	mvi	c,C_WRITESTR
	call	bdos
	jmp	0

; Changes the record at dma. Put your own work here.
change:	lxi	h,dma
	mvi	b,reclen
each:	mov	a,m
	sui	'a'
	cpi	26
	jnc	keep
	adi	'A'
	mov	m,a
keep:	inx	h
	dcr	b
	jnz	each
	ret

usage:	db	'Usage: PROGNAME FROM TO',cr,lf,'$'
nofile:	db	'No such file',cr,lf,'$'
noroom:	db	'The disk is full',cr,lf,'$'
done:	db	'Copied',cr,lf,'$'

target:	db	0,'           '	; an FCB: drive, name and type,
	dw	0,0,0,0,0,0,0,0,0,0,0,0	; then 24 zeros

	ds	64
stack:

	end	start
