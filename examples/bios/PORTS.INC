; The emulator's ports.

p$bank	equ	00h		; bit 0 selects bank 1

p$keys	equ	0e0h		; IN: FFh if a key is there.  OUT: waits until one is
p$con	equ	0e1h		; IN: that key.  OUT: to the screen
p$list	equ	0e2h		; OUT: to the printer
p$aux	equ	0e3h		; IN and OUT: the serial line
p$auxst	equ	0e4h		; IN: FFh if the serial line has an input
p$clock	equ	0e5h		; IN: stores the date and time at HL.  OUT: sets them from there

; Reading one of these carries out the request at HL, and gives its result.

p$read	equ	0e8h		; 0, or 1 for an error
p$write	equ	0e9h		; the same, or 2 for a read-only disk
p$dpb	equ	0eah		; stores the drive's DPB; 1 if there is no such drive
p$flush	equ	0ebh		; hands what was written to the host; as for a write
p$media	equ	0ech		; takes in changes made on the host; FFh if there were any
