; INT 34h-3Dh stand for WAIT and ESC. Like the compilers' runtimes, the handler writes the real instruction over its
; caller, but only once that has been compiled. Until then it runs the instruction itself.
%include "check.inc"
ROUNDS  equ 3000
main:   hook 34h, handler
        hook 3Dh, no_wait
        finit
        fldz
        mov cx, ROUNDS
again:  int 34h                         ; FADD DWORD [half]
        db 06h
        dw half
        int 3Dh
        loop again
        fistp word [buffer]
        wait
        expect word [buffer], ROUNDS / 2
        expect word [calls], ROUNDS / 2 + 1
        same again, 9Bh, 0D8h
        finish

handler:
        inc word [calls]
        mov bp, sp
        cmp cx, ROUNDS / 2
        jbe .patch
        fadd dword [half]
        add word [bp], 3
        iret
.patch: sub word [bp], 2
        mov bx, [bp]
        add word [bx], 0D89Bh - 34CDh
        iret

no_wait:
        mov bp, sp
        mov bx, [bp]
        mov word [bx - 2], 9B90h
        iret

half:   dd 0.5
calls:  dw 0
