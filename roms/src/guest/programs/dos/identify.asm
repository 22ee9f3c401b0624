; Tells the coprocessors apart by how they behave.
%include "rom.inc"

main:   print 'FNSTSW stores a status word:    '
        call probe
        call answer
        jz .present
        print 'There is no coprocessor.', NEWLINE
        ret

.present:
        print 'FDISI masks the interrupt:      '
        fpu fneni
        fpu fndisi
        fstcw [control]
        wait
        mov al, [control]
        not al
        test al, 80h
        call answer
        jnz .later
        print 'The coprocessor is an 8087.', NEWLINE
        ret

.later: print '+infinity equals -infinity:     '
        finit
        call compare_infinities
        call answer
        jnz .affine
        print 'The coprocessor is a 287.', NEWLINE
        ret

.affine:
        print 'The coprocessor is a 387.', NEWLINE
        ret

; Says whether ZF is set, and keeps it.
answer: pushf
        jz .yes
        print 'no', NEWLINE
        popf
        ret
.yes:   print 'yes', NEWLINE
        popf
        ret

control: dw 0
end:
