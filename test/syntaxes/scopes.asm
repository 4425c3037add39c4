; SYNTAX TEST "source.asm.cpm"

start: lxi d,msg ; greet
; <----- entity.name.function.label.cpm
;      ^^^ keyword.other.mnemonic.cpm
;          ^ variable.other.register.cpm
;            ^^^ - variable.other.register.cpm keyword.other.mnemonic.cpm
;                ^^^^^^^ comment.line.semicolon.cpm
no$colon MVI C,C_WRITESTR
; <-------- entity.name.function.label.cpm
;        ^^^ keyword.other.mnemonic.cpm
;              ^^^^^^^^^^ support.function.system-call.cpm
RET
; <--- keyword.control.jump.cpm
  call:: jp nz,call
; ^^^^ entity.name.function.label.cpm
;        ^^ keyword.control.jump.cpm
;           ^^ variable.other.condition.cpm
;              ^^^^ - keyword.control.jump.cpm
.local djnz $
; <------ entity.name.function.label.cpm
;           ^ constant.language.location.cpm
  ex af,af' ; no string
;       ^^^ variable.other.register.cpm
;           ^^^^^^^^^^^ comment.line.semicolon.cpm
  db 'it''s; fine',"a\n",0
;    ^^^^^^^^^^^^^ string.quoted.single.cpm
;       ^^ constant.character.escape.cpm
;                    ^^ constant.character.escape.cpm
;                        ^ constant.numeric.cpm
  db "\",1 ; M80 has no escapes
;        ^ constant.numeric.cpm
  db 'never closed
  nop
; ^^^ keyword.other.mnemonic.cpm
  dw 0FFh,$C0,%101,0x1F,1111$0000b,x'1F',face
;    ^^^^ constant.numeric.cpm
;         ^^^ constant.numeric.cpm
;             ^^^^ constant.numeric.cpm
;                  ^^^^ constant.numeric.cpm
;                       ^^^^^^^^^^ constant.numeric.cpm
;                                  ^^^^^ constant.numeric.cpm
;                                        ^^^^ - constant.numeric.cpm
bdos equ high 5 and 7
; <---- variable.other.constant.cpm
;    ^^^ storage.type.directive.cpm
;        ^^^^ keyword.operator.expression.cpm
;               ^^^ keyword.operator.expression.cpm
count set count+1
; <----- variable.other.constant.cpm
;     ^^^ storage.type.directive.cpm
flag set 3,a
; <---- entity.name.function.label.cpm
;    ^^^ keyword.other.mnemonic.cpm
width = 80
; <----- variable.other.constant.cpm
  push h ! pop d
;          ^^^ keyword.other.mnemonic.cpm
  if !debug
; ^^ keyword.control.directive.cpm
;     ^^^^^ - entity.name.function.macro.cpm
print macro text
; <----- entity.name.function.macro.cpm
;     ^^^^^ keyword.control.directive.cpm
  print 'x'
; ^^^^^ entity.name.function.macro.cpm
  maclib syscalls
;        ^^^^^^^^ string.unquoted.cpm
  .z80
; ^^^^ storage.type.directive.cpm
00010 mov a,m
; <----- comment.line-number.cpm
;     ^^^ keyword.other.mnemonic.cpm
* an old comment
; <---------------- comment.line.asterisk.cpm
  .comment %
  mov a,b
; ^^^^^^^ comment.block.cpm
  %
  mov a,b
; ^^^ keyword.other.mnemonic.cpm
#DEFINE SAY(text) ld de,text \ call 5
; <------- storage.type.directive.cpm
;                              ^^^^ keyword.control.jump.cpm
#IFDEF SAY
; <------ keyword.control.directive.cpm
  .text "a" // why
; ^^^^^ storage.type.directive.cpm
;           ^^^^^^ comment.line.double-slash.cpm
text  db @17
; <---- entity.name.function.label.cpm
;        ^^^ constant.numeric.cpm
