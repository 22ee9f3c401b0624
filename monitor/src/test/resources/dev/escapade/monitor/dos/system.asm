%include "check.inc"
main:   dos 3000h
        expect ax, 5
        dos 1900h
        expect al, 2
        int 12h
        expect ax, 640
        int 11h
        test al, 2
        holds nz
        mov dx, buffer
        succeeds 3800h
        same buffer, 0, 0, '$', 0, 0, 0, 0, ',', 0, '.', 0, '-', 0, ':', 0
        mov dl, 'q'
        succeeds 6520h
        expect dl, 'Q'
        mov cx, 1987
        mov dx, 0D01h
        dos 2B00h
        expect al, 0FFh
        mov dx, 0A13h
        dos 2B00h
        expect al, 0
        dos 2A00h
        expect cx, 1987
        expect dx, 0A13h
        expect al, 1                    ; a Monday
        mov ah, 0Fh
        int 10h
        expect ax, 5003h
        mov ah, 2
        mov dx, 0305h
        int 10h
        xor dx, dx
        mov ah, 3
        int 10h
        expect dx, 0305h

        hook 21h, counter
        stc
        dos 3D00h, 'absent'
        holds c
        unhook 21h
        expect word [calls], 2

        hook 1Ch, counter               ; the tick interrupts a loop that calls nothing
.spin:  cmp word [calls], 5
        jb .spin
        unhook 1Ch
        hook 8, counter
.halt:  hlt
        cmp word [calls], 8
        jb .halt
        unhook 8
        push 40h                        ; and it counts when nothing is hooked
        pop es
        mov ax, [es:6Ch]
.still: cmp ax, [es:6Ch]
        je .still

        hook 0, divided
        xor bx, bx
        div bx
        expect bx, 1
        unhook 0
        finish

counter:
        inc word [cs:calls]
        jmp far [cs:previous]
divided:
        mov bx, 1
        xor dx, dx
        iret
calls:  dw 0
