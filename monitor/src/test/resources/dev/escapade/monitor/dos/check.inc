; Checks for .COM programs. One that fails prints its line number, and `finish` prints "done". PEER is defined when
; the program is assembled for DOSBox, which departs from MS-DOS in the places that test for it.
        cpu 186
        org 100h
        jmp main

%macro holds 1.nolist                   ; a condition code
        j%+1 %%good
        push __?LINE?__
        call report
%%good:
%endmacro

%macro expect 2.nolist
        cmp %1, %2
        holds e
%endmacro

%macro text 2+                          ; points a register to a string that ends in a zero
        jmp %%after
%%text: db %2, 0
%%after:
        mov %1, %%text
%endmacro

%macro dos 1-2                          ; AX, and a string for DS:DX
%if %0 = 2
        text dx, %2
%endif
        mov ax, %1
        int 21h
%endmacro

%macro succeeds 1+.nolist
        stc
        dos %1
        holds nc
%endmacro

%macro fails 2+.nolist                  ; the error code, then as for `dos`
        clc
        dos %2
        holds c
        expect ax, %1
%endmacro

%macro same 2+.nolist                   ; the bytes at an address in DS and ES
        pusha
        mov di, %1
        jmp %%after
%%text: db %2
%%after:
        mov si, %%text
        mov cx, %%after - %%text
        repe cmpsb
        popa
        holds e
%endmacro

%macro hook 2                           ; a vector and its handler; the old one goes to `previous`
        push es
        dos 3500h + %1
        mov [previous], bx
        mov [previous + 2], es
        pop es
        mov dx, %2
        dos 2500h + %1
%endmacro

%macro unhook 1
        push ds
        lds dx, [previous]
        dos 2500h + %1
        pop ds
%endmacro

%macro finish 0
        dos 0900h, 'done$'
        dos 4C00h
%endmacro

report: pusha
        mov bp, sp
        mov ax, [bp + 18]
        mov bx, 10
        push ' ' - '0'
        mov cx, 1
.split: xor dx, dx
        div bx
        push dx
        inc cx
        test ax, ax
        jnz .split
.print: pop dx
        add dl, '0'
        dos 0200h
        loop .print
        popa
        ret 2

previous: dd 0
buffer: times 256 db 0
