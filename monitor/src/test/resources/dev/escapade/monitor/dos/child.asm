; An MZ program with one relocation. It checks what its parent gave it, and returns 42 if all is well.
        db 'MZ'
        dw (end - $$) % 512, 1, 1, 2    ; size, relocations, header
        dw 10h, 20h                     ; extra paragraphs
        dw 1, 100h, 0, start - image, 0 ; SS:SP, CS:IP
        dw 1Ch, 0
        dw fixed - image, 0
image:
fixed:  dw 5
start:  mov ax, ds
        add ax, 10h + 5
        sub ax, [cs:0]
        mov bx, [2]
        mov cx, ds
        sub bx, cx
        sub bx, 10h + 1Eh + 20h         ; the PSP, a page less the header, and the most that was asked for
        or ax, bx
        mov bx, [81h]
        sub bx, ' x'
        or ax, bx
        mov ds, [2Ch]
        mov bx, [0]
        sub bx, 'A='
        or ax, bx
        or al, ah
        add al, 42
        mov ah, 4Ch
        int 21h
end:
