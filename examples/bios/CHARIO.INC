; Character devices and the clock. Programs call these from bank 1, so they are in common memory.

; A redirection vector has one bit for each device of the table, from bit 15 down.

d$crt	equ	8000h
d$cen	equ	4000h
d$modem	equ	2000h

m$in	equ	1
m$out	equ	2
eof	equ	1ah

	cseg

devtbl:	ld	hl,chrtbl
ignore:	ret

chrtbl:	db	'CRT   ',m$in+m$out,0
	db	'CEN   ',m$out,0
	db	'MODEM ',m$in+m$out,0
	db	0
	ds	chrtbl+120-$,0	; DEVICE rewrites 120 bytes, whatever the table's length

; Output: the character in C goes to every device of the vector.

conout:	ld	hl,(@covec)
	jr	send
auxout:	ld	hl,(@aovec)
	jr	send
list:	ld	hl,(@lovec)
send:	ld	a,c
	add	hl,hl
	jr	nc,send1
	out	(p$con),a
send1:	add	hl,hl
	jr	nc,send2
	out	(p$list),a
send2:	add	hl,hl
	ret	nc
	out	(p$aux),a
	ret

ready:	or	0ffh
	ret

; Input status: FFh if any device of the vector has a character.

const:	ld	hl,(@civec)
	jr	status
auxist:	ld	hl,(@aivec)
status:	call	keyst
	ret	nz
modst:	ld	a,h
	and	high d$modem
	ret	z
	in	a,(p$auxst)
	or	a
	ret

keyst:	ld	a,h
	and	high d$crt
	ret	z
	in	a,(p$keys)
	or	a
	ret

; Input: from the first device of the vector that has a character.

auxin:	ld	hl,(@aivec)
	jr	take
conin:	ld	hl,(@civec)
	call	take
	cp	cr
	call	z,entered
	ret

take:	call	keyst
	jr	nz,key
	call	modst
	jr	nz,modem
	bit	7,h
	ld	a,eof
	ret	z		; nothing to wait for
	out	(p$keys),a
key:	in	a,(p$con)
	ret
modem:	in	a,(p$aux)
	ret

; The end of a command line is the time to notice files that have been edited on the host.

entered:
	ld	hl,@ccpfl
	bit	5,(hl)
	ret	z
	ld	(usrsp),sp
	ld	sp,keystk
	in	a,(p$bank)
	push	af
	xor	a
	call	selmem
	call	chkdsk
	pop	af
	call	selmem
	ld	sp,(usrsp)
	ld	a,cr
	ret

usrsp:	ds	2
	ds	16
keystk:

; C is 0 when the BDOS is about to read the time in the SCB, and FFh when it has just set it.

time:	push	hl
	ld	hl,@date
	inc	c
	jr	z,settim
	in	a,(p$clock)
	pop	hl
	ret
settim:	out	(p$clock),a
	pop	hl
	ret
