; An unmasked exception reaches INT 2 once, through INT 75h if there is an IRQ13.
%include "check.inc"
main:   hook 2, handler
        hook 75h, irq13
        mov bp, 2
.again: finit
        fldcw [unmasked]
        fld1
        fldz
        fdivp st1, st0
        wait
        fld1
        wait
        dec bp
        jnz .again
        expect word [calls], 2
        expect word [requests], 2 * IRQ13
        and word [status], 0BFh
        expect word [status], 84h
        finish

irq13:  inc word [cs:requests]
        jmp far [cs:previous]
handler:
        inc word [cs:calls]
        fstsw [cs:status]               ; it waits, with the exception still pending
        fclex
        iret

unmasked: dw 037Bh
calls:    dw 0
requests: dw 0
status:   dw 0
