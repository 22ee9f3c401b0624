; The start of every DOS ROM: an MZ header for one 64 KiB segment, and printing. The program begins at `main`, ends
; with RET, and puts the label `end` after its last byte.
        cpu 8086
        bits 16

HEADER  equ 32
        org 100h - HEADER               ; offsets count from the PSP, as in a .COM program
        db 'MZ'
        dw (end - $$) % 512, (end - $$ + 511) / 512
        dw 0, HEADER / 16               ; no relocations
        dw 1000h, 1000h                 ; extra paragraphs, at least and at most
        dw -10h, 0FFFEh                 ; SS:SP
        dw 0
        dw start, -10h                  ; CS:IP
        dw 1Ch, 0
        align HEADER, db 0

start:  call main
        mov ax, 4C00h
        int 21h

; The 8086 leaves it to the program to wait for its coprocessor.
%macro fpu 1+
        wait
        %1
%endmacro

%define NEWLINE 13, 10

%macro print 1+
        call print_inline
        db %1, 0
%endmacro

; Prints the string that follows the call. Like the routines below, it changes AX, DX and SI.
print_inline:
        pop si
.next:  lodsb
        test al, al
        jz .done
        call print_character
        jmp .next
.done:  jmp si

; Prints in hexadecimal the CX bytes that end at BX, highest first, and moves BX below them.
print_bytes:
        mov al, [bx]
        times 4 shr al, 1
        call print_digit
        mov al, [bx]
        call print_digit
        dec bx
        loop print_bytes
        ret

print_digit:
        and al, 0Fh
        add al, '0'
        cmp al, '9'
        jbe print_character
        add al, 'A' - '9' - 1
print_character:
        mov dl, al
        mov ah, 2
        int 21h
        ret

; Sets ZF if there is a coprocessor, and resets it. Nothing here waits, since an empty socket never answers.
probe:  mov word [status], 5A5Ah
        fninit
        call settle
        fnstsw [status]
        call settle
        cmp byte [status], 0
        ret

settle: mov cx, 20
        loop $
        ret

; Copies C3, C2 and C0 to ZF, PF and CF.
condition:
        fstsw [status]
        wait
        mov ah, [status + 1]
        sahf
        ret

; Compares +infinity with -infinity, as `condition` does.
compare_infinities:
        fpu fld1
        fpu fldz
        fpu fdivp st1, st0
        fpu fld st0
        fpu fchs
        fpu fcompp
        jmp condition

status: dw 0
