        norom
        arch spc700
        org 0

;! case: a define is text, even in a string
!sum = 1+2
!name = "ab"
        db !sum*3, "!name!name", 2*!sum ;= 09 61 62 61 62 04

;! case: = pastes at the use, := and #= at once
!b = 3
!late = !b+1
!now := !b+1
!number #= !b+1
!b = 5
        db 2*!late, 2*!now, 2*!number   ;= 0B 07 08

;! case: ?= sets a default, += appends, undef removes
!a ?= 1
!a ?= 2
!a += 2
!a += ",3"
!a += ,4
        db !a                           ;= 0C 03 04
        undef "a"
        db defined("a")                 ;= 00

;! case: #= writes every digit of a fraction
        math round off
!third #= 1/4-3
!whole #= 2**40
        print "!third !whole"           ;! stdout: -2.75 1099511627776

;! case: braces build and end names
!n = 2
!{item!n} = $
        db !{item!{n}}FF                ;= FF

;! case: a value ends at a colon unless it is quoted
!a = 1 : db !a : !a = 2 : db !a         ;= 01 02
!both = "db 3 : db ""4"""
        !both                           ;= 03 34

;! case: blanks in a value are tidied
!list = 1,  2
!text = "  a   b,  'c  d' "
!odd = "a  b's"
        db !list, "!text", "!odd"       ;= 01 02 61 20 62 2C 27 63 20 20 64 27 61 20 20 62 27 73

;! case: backslashes keep a define out
!a = x
        db "\!a", "\\!a", "a! b", "\n"  ;= 21 61 5C 78 61 21 20 62 5C 6E

;! case: a define may hold an assignment
!count = 0
!step = "!count #= !count+1"
        !step
        !step
        db !count                       ;= 02

;! case: an assignment is not under a one-line condition
if 0 : !a = 1                           ;! warning: assigned whatever the condition
        db !a                           ;= 01

;! case: faults
!volume = 1
        db !volum                       ;! error 12: '!volum' is not defined ;! help: !volume
!tight=1                                ;! error: not defined ;! help: spaces round '='
!spaced = 1 + 2                         ;! error: needs quotes
!missing += 1                           ;! error: '!missing' is not defined
!assembler = x                          ;! error: built in
        db !{open                       ;! error: between '!{' and '}'
!half #= 1/0                            ;! error: division by zero
here:
!where #= here                          ;! error: only constants
        undef "never"                   ;! error: no define '!never'

;! case: an undefined define causes no further errors
start: if !missing                      ;! error: '!missing' is not defined
        db !other
endif
for i = 0..!missing                     ;! error: '!missing' is not defined
endfor
        dw start

;! case: a define that contains itself
!a = !a
        db !a                           ;! error: does one contain itself
