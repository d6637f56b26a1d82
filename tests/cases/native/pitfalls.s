;! case: a reusable label can start a sum
        .org $8000
-       sta + +1        ;= 8D 07 80
        sta - +2        ;= 8D 02 80
+       lda #- -1       ;= A9 01

;! case: signs run into a number are ambiguous in an address
        sta ++1         ;! error: could be a label or arithmetic
+       rts

;! case: an index does not carry out of the zero page
table = $100
        lda table-1,x   ;= B5 FF ;! warning: never reaches $0100
        lda !table-1,x  ;= BD FF 00
        lda table-1,y   ;= B9 FF 00
        lda table-1     ;= A5 FF

;! case: nor out of the SPC700's direct page
;! args: -c spc700
        mov a,table-1+x ;= F4 FF ;! warning: never reaches $0100
        mov table-1,a   ;= C4 FF
table = $100

;! case: a label cannot hide a variable that its scope has used
        .set next = 3
        .proc walk
        jmp next
next:   rts             ;! error: as the variable of that name
        .endproc

;! case: a message about an endless name keeps its two ends
        .set name = "a"
        .repeat 11
        .set name = name + name
        .endrepeat
        .error "<", name, ">" ;! error: <aaaaaaaaaa ... a...a ... aaaaaaaaaa>

;! case: data may name a later string
        .proc show
        .byte TITLE, 0  ;= "hello" 00
        .endproc
        .word end       ;= 08 00
end:
TITLE = "hello"

;! case: local labels after a proc are not its own
        .proc first
@l:     nop             ;= EA
        .endproc
@l:     jmp @l          ;= 4C 01 00

;! case: .equ may come first
        .equ A1, 6
        .equ A2 = 7
        .byte A1, A2    ;= 06 07

;! case: a pointer in the HuC6280's low page is I/O
;! args: -c huc6280
        jmp [$10]       ;= 6C 10 00 ;! warning: not the zero page

;! case: data that was never given an address may pass $FFFF in any segment
        .segment first
        .fill $FFFF, 1  ;= 01*$FFFF
        .segment second
        .word $0302     ;= 02 03

;! case: a condition sees a constant that a later definition has completed
        .scope
early = late + 1
        .byte early     ;= 03
late = 2
        .if early == 3
        .byte 4         ;= 04
        .endif
        .endscope
