%include "check.inc"
%macro available 0
        mov bx, 0FFFFh
        fails 8, 4800h
%endmacro

main:   expect sp, 0FFFEh
        same 0, 0CDh, 20h
        same 50h, 0CDh, 21h, 0CBh
        dos 6200h
        mov ax, cs
        expect bx, ax
        dec ax
        mov ds, ax
        expect byte [0], 'Z'
        expect [1], bx
        push cs
        pop ds
        mov bx, 1000h
        succeeds 4A00h
        available
        mov [free], bx

        mov bx, 10h
        succeeds 4800h
        mov bx, cs
        add bx, 1001h
        expect ax, bx
        mov es, ax
        mov bx, 0FFFFh
        fails 8, 4A00h
        expect bx, [free]
        succeeds 4900h
        mov bx, 2                       ; last fit
        succeeds 5801h
        mov bx, 10h
        succeeds 4800h
        mov es, ax
        add ax, 10h
        expect ax, [2]
        succeeds 4900h
        xor bx, bx
        succeeds 5801h
        mov ax, cs
        add ax, 8
        mov es, ax
        fails 9, 4900h
        push cs
        pop es

        mov ax, cs
        mov [block + 4], ax
        mov [block + 8], ax
        mov [block + 12], ax
        add ax, (environment - $$ + 100h) / 16
        mov [block], ax
        mov bx, block
        fails 2, 4B00h, 'absent.exe'
        succeeds 4B00h, 'child.exe'
        dos 4D00h
        expect ax, 42
        available
        expect bx, [free]

        mov bx, 40h
        succeeds 4800h
        mov [overlay], ax
        mov bx, overlay
        succeeds 4B03h, 'child.exe'
        mov es, [overlay]
        expect word [es:0], 1234h + 5
        succeeds 4900h
        push cs
        pop es

        xor cx, cx
        succeeds 3C00h, 'stay.com'
        mov bx, ax
        mov dx, resident
        mov cx, resident.end - resident
        succeeds 4000h
        succeeds 3E00h
        mov bx, block
        succeeds 4B00h, 'stay.com'
        dos 4D00h
        expect ax, 0307h
        available
        cmp bx, [free]
        holds b
        int 60h
        expect ax, 600Dh
        finish

resident:
        mov dx, 100h + .handler - resident
        dos 2560h
        mov dx, 20h
        dos 3107h
.handler:
        mov ax, 600Dh
        iret
.end:

free:    dw 0
block:   dw 0, tail, 0, 5Ch, 0, 6Ch, 0
overlay: dw 0, 1234h
tail:    db 2, ' x', 13
         align 16
environment: db 'A=1', 0, 0
