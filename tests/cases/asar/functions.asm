        norom
        arch spc700
        org 0

;! case: mathematics
        math round off
        db sqrt(2)*100, sin(1)*100, cos(1)*100, tan(1)*100 ;= 8D 54 36 9B
        db asin(0.5)*100, arccos(0.5)*100, atan(1)*100 ;= 34 68 4E
        db log(10)*100, log2(8), log10(1000), floor(-1.5), ceil(1.2) ;= E6 03 03 FE 02
        db round(2.5,0), round(3.5,0), round(0.125,2)*100 ;= 02 04 0C
        db min(1, 2), max(1, 2), clamp(9,0,5), clamp(5,7,3), bank($123456) ;= 01 02 05 07 12

;! case: logic
        db select(0,1,2), select(-1,1,2), safediv(8,2,9), safediv(8,0,9) ;= 02 01 04 09
        db equal(1,1), notequal(1,1), less(1,2), lessequal(2,2), greater(1,2), greaterequal(1,2)
        ;= 01 00 01 01 00 00
        db not(0), and(2,1), and(0,1), or(0,0), or(2,0), xor(2,1), nand(1,1), nor(0,0)
        ;= 01 01 00 00 01 00 00 01

;! case: not, and and or drop fractions, but their kin do not
        math round off
        db not(0.5), and(0.5,1), or(0.5,0), xor(0.5,0), nand(0.5,1), select(0.5,1,2)
        ;= 01 00 00 01 00 01

;! case: strings and defines
!known = 1
        db stringsequal("a b","a b"), stringsequal("a","A"), stringsequalnocase("a","A") ;= 01 00 01
        db defined("known"), defined("unknown") ;= 01 00

;! case: a folder is no readable file
;! data sub/d.bin: 10
        db getfilestatus("sub") ;= 02

;! case: files
;! data d.bin: 10 11 12 13 14
        db filesize("d.bin"), getfilestatus("d.bin"), getfilestatus("none") ;= 05 00 01
        dd readfile1("d.bin",4), readfile2("d.bin",0), readfile3("d.bin",1), readfile4("d.bin",1)
        ;= 14 00 00 00 10 11 00 00 11 12 13 00 11 12 13 14
        db readfile2("d.bin",4,7), readfile1("none",0,8), readfile1("d.bin",later) ;= 07 08 12
        db canreadfile2("d.bin",3), canreadfile2("d.bin",4), canreadfile("d.bin",0,5), canreadfile1("none",0)
        ;= 01 00 01 00
later = 2

;! case: pc() moves through a list, and realbase() ignores base
        db pc(), pc()                   ;= 00 01
        base $100
        dw pc(), realbase(), snestopc(5), pctosnes(5) ;= 00 01 04 00 05 00 05 00

;! case: datasize reaches to the next label
first:  db datasize(first), datasize(second), 0 ;= 03 01 00
second: db 0                            ;= 00
third:  dl datasize(third)              ;= FB FF FF ;! warning: no label follows

;! case: an argument keeps its meaning, and the body follows the rules at the call
function scale(a, b) = a+b*2
function twice(a) = scale(0,a)%100
        db scale(1,1+1), twice(60), twice(70) ;= 06 14 28
        math pri on
        db scale(1,2)                   ;= 05

;! case: a function may replace a built-in one, and pass strings on
;! data d.bin: 10 11
function min(a,b) = _min(a,b)+1
function byte(name,at) = readfile1(name,at)
function size(name) = sizeof(name)
struct pair 0 : skip 2 : endstruct
        db min(3,4), byte("d.bin",1), size("pair") ;= 04 11 02

;! case: wrong calls
;! data d.bin: 10
function one(a) = a
function broken(a) = a+                 ;! error: expected a value
        db mim(1,2)                     ;! error: no function 'mim' ;! help: min
        db min(1)                       ;! error: 'min' takes 2 arguments, not 1
        db read1(1,2,3)                 ;! error: at most 2 arguments
        db one(1,2)                     ;! error: 'one' takes 1 argument, not 2
        db broken(1)
        db defined(1)                   ;! error: needs a string
        db filesize(1)                  ;! error: needs a string
        db filesize("none")             ;! error: cannot find 'none'
        db readfile2("d.bin",0)         ;! error: reads outside the file
        db readfile1("d.bin",-1,0)      ;! error: cannot be negative
        db read1(0)                     ;! error: outside the output file
        db read1(nowhere)               ;! error: 'nowhere' is not defined
function bad(1) = 1                     ;! error: expected a parameter's name

;! case: a function that never ends
function forever(a) = forever(a)        ;! error: nests more than
        db forever(1)
