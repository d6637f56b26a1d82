        norom
        arch spc700
        org 0

;! case: print
        math round off
        print "at ", pc, ", next ", hex(later) ;! stdout: at 000000, next 2
        db 1, 2                         ;= 01 02
later:  print bytes, " ", freespaceuse  ;! stdout: 2 0
        reset bytes
        skip 3
        print bytes                     ;! stdout: 3
        print dec(-5,4), " ", hex(10,2), " ", hex(-1) ;! stdout: -005 0A FFFFFFFFFFFFFFFF
        print bin(5), " ", bin(-5,8), " ", bin(0) ;! stdout: 101 -0000101 0
        print double(1/3), " ", double(2.5,3), " ", double(1.5,0) ;! stdout: 0.33333 2.5 2

;! case: assertions may use later labels
        assert end == 1 && 1, "wrong size"
        assert 0 || end
        db 1                            ;= 01
end:    warnpc end

;! case: failures
        db 1, 2
        assert end < 2, "it has ", dec(end) ;! error: assertion failed: it has 2
        assert -1                       ;! error: assertion failed
end:    warnpc 1                        ;! error: $000002 is past this limit
        error "no ", hex(255)           ;! error: no FF
        error                           ;! error: error command
        print dec(nowhere)              ;! error: 'nowhere' is not defined
        print 1                         ;! error: expected a string
        warnings disable                ;! error: the name of a warning
        warnings pull                   ;! error: nothing was pushed
        warnings push                   ;! error: no 'warnings pull'

;! case: warnings can be switched
        warn "first"                    ;! warning: first
        warnings push
        warnings disable Wwarn_command
        warnings disable Wfeature_deprecated
        warn "second"
        warnings pull
        warn                            ;! warning: warn command
        warn xkas off
        db 1                            ;= 01

;! case: from the command line too
;! args: -wnoWwarn_command
        warn "first"
        warnings enable Wwarn_command
        warn "second"                   ;! warning: second

;! case: the name may be the next word
;! args: -w noWwarn_command
        warn "muted"
        db 1                            ;= 01

;! case: but must be there
;! args: -w
;! status: 2
;! error anywhere: -w needs a value

;! case: -werror covers only the warnings that Asar has
;! args: -werror
        db $100                         ;! warning: does not fit
        warn "stop"                     ;! error: stop
        lorom                           ;! error: another mapping
