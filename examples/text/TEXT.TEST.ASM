; The tests of TEXT.LIB. Run them from the Testing view, or with
;
;	cpmplus test
;
; Each label that starts with "test" is one test, and ends with RET.

	maclib	syscalls
	maclib	unittest

	org	100h

	include	TEXT.LIB

; Calls NUMBER on a piece of text.
parse	macro	text
	local	string,over
	jr	over
string:	db	text,0
over:	ld	de,string
	call	number
	endm

test_upper_changes_letters:
	ld	a,'a'
	call	upper
	expect_a 'A'
	ld	a,'z'
	call	upper
	expect_a 'Z'
	ret

test_upper_leaves_their_neighbours:
	ld	a,'`'
	call	upper
	expect_a '`'
	ld	a,'{'
	call	upper
	expect_a '{'
	ret

test_number_stops_after_its_digits:
	ld	de,sum
	call	number
	expect_nocarry
	expect_hl 1983
	expect_de sum+4
	ret

sum:	db	'1983+1'

test_number_takes_65535:
	parse	'65535'
	expect_nocarry
	expect_hl 65535
	ret

test_number_needs_a_digit:
	parse	':'
	expect_carry
	ret

test_number_refuses_too_much:
	irp	text,<'65536','65540','131080','163840','327680'>
	parse	text
	expect_carry
	endm
	ret

test_decimal_prints_no_leading_zeros:
	ld	hl,0
	call	decimal
	expect_output '0'
	ld	hl,40960
	call	decimal
	expect_output '40960'
	ret

test_confirm_takes_yes:
	type_keys 'y'
	ld	de,sure
	call	confirm
	expect_zero
	expect_output 'Sure? '
	ret

test_confirm_waits_for_an_answer:
	type_keys '?',13,'N'
	ld	de,sure
	call	confirm
	expect_nonzero
	ret

sure:	db	'Sure? $'

	end
