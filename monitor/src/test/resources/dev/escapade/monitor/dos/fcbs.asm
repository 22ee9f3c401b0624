%include "check.inc"
main:   text si, ' c:da*.b rest'
        mov bp, si
        mov di, fcb
        dos 2901h
        expect al, 1
        same fcb, 3, 'DA??????B  '
        sub si, bp
        expect si, 8
        text si, 'data.bin'
        dos 2900h
        mov dx, fcb
        dos 0F00h
        expect al, 0FFh
        dos 1600h
        expect al, 0
        expect word [fcb + 0Eh], 128
        mov word [fcb + 0Eh], 4
        dos 1A00h, 'abcdefghijkl'
        mov dx, fcb
        mov cx, 3
        dos 2800h
        expect al, 0
        expect word [fcb + 21h], 3
        expect word [fcb + 10h], 12
        dos 1000h
        expect al, 0

        mov dx, buffer
        dos 1A00h
        mov dx, fcb
        dos 0F00h
        expect al, 0
        mov word [fcb + 0Eh], 5
        mov byte [fcb + 20h], 1
        dos 1400h
        expect al, 0
        same buffer, 'fghij'
        dos 1400h
        expect al, 3
        same buffer, 'kl', 0, 0, 0
        dos 1400h
        expect al, 1
        mov word [fcb + 21h], 0
        dos 2100h
        same buffer, 'abcde'
        dos 1000h
        dos 2300h
        expect word [fcb + 21h], 3

        mov dx, rename
        dos 1700h
        expect al, 0
        mov dx, pattern
        dos 1100h
        expect al, 0
        same buffer, 3, 'DATA    OLD'
%ifndef PEER
        expect word [buffer + 1Dh], 12
%endif
        dos 1200h
        expect al, 0FFh
        dos 1300h
        expect al, 0
        fails 2, 3D00h, 'data.old'
        finish

fcb:     times 37 db 0
rename:  db 0, 'DATA    BIN', 0, 0, 0, 0, 0, 'DATA    OLD'
         times 9 db 0
pattern: db 0, '????????OLD'
         times 25 db 0
