; Operations on which the 8087 and the 387 disagree. Each line has the 80 bits of the result and the flags raised.
%include "rom.inc"

%macro case 1
%strlen %%length %1
        call print_inline
        db %1
        times 36 - %%length db ' '
        db 0
        finit
%endmacro

main:   call probe
        jz .present
        print 'There is no coprocessor.', NEWLINE
        ret

.present:
        case '+infinity and -infinity are'
        call compare_infinities
        jz .equal
        print 'different', NEWLINE
        jmp .sum
.equal: print 'equal', NEWLINE

.sum:   case 'infinity + infinity'
        fpu fld dword [infinity]
        fpu fadd st0, st0
        call result

        case 'square root of infinity'
        fpu fld dword [infinity]
        fpu fsqrt
        call result

        case 'the least single, loaded'
        fpu fld dword [denormal]
        call result

        case '1 / the least single'
        fpu fld1
        fpu fdiv dword [denormal]
        call result

        case 'an unnormal 1, doubled'
        fpu fld tword [unnormal]
        fpu fadd st0, st0
        call result

        case 'a quiet NaN + 1'
        fpu fld1
        fpu fadd dword [quiet]
        call result

        case 'a signalling NaN + 1'
        fpu fld1
        fpu fadd dword [signalling]
        call result

        case 'the exponent of 0'
        fpu fldz
        fpu fxtract
        fpu fstp st0
        call result

        case 'pi, rounded down'
        fpu fldcw [round_down]
        fpu fldpi

result: fstsw [status]
        fpu fstp tword [value]
        wait
        mov bx, value + 9
        mov cx, 2
        call print_bytes
        print ' '
        mov cx, 8
        call print_bytes
        test byte [status], 1
        jz .valid
        print ' invalid'
.valid: test byte [status], 2
        jz .normal
        print ' denormal'
.normal:
        test byte [status], 4
        jz .finite
        print ' zero-divide'
.finite:
        print NEWLINE
        ret

infinity:   dd 7F800000h
denormal:   dd 00000001h
quiet:      dd 7FC00000h
signalling: dd 7FA00000h
unnormal:   dq 4000000000000000h
            dw 4000h
round_down: dw 07FFh
value:      times 10 db 0
end:
