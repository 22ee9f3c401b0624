/* Start-up, the trap table, and the way from a trap into C. In a trap %l0 holds the PSR, %l1 the PC, %l2 the nPC. */

/* Without a name, the linker records that of the compiler's temporary file, and no two builds are equal. */
        .file "traps.S"
#define WINDOWS 8
#define PSR_EF 0x1000
#define PSR_PIL 0xF00
#define PSR_S 0x80
#define PSR_ET 0x20
#define FRAME 96

.macro move_window how
  .set offset, 0
  .irp pair, %l0, %l2, %l4, %l6, %i0, %i2, %i4, %i6
    .ifc \how, spill
        std \pair, [%sp + offset]
    .else
        ldd [%sp + offset], \pair
    .endif
    .set offset, offset + 8
  .endr
.endm

/* Frees the window after this one, and makes it the invalid one. */
.macro spill_next
        mov %g1, %l7
        rd %wim, %l4
        srl %l4, 1, %g1
        sll %l4, WINDOWS - 1, %l4
        or %l4, %g1, %g1
        save
        wr %g1, %wim
        move_window spill
        restore
        mov %l7, %g1
.endm

/* A write to a state register may take three instructions. */
.macro settle
        nop; nop; nop
.endm

        .section .text.traps, "ax"
        .balign 4096
        .globl _start
_start:
  .set tt, 0
  .rept 256
        rd %psr, %l0
    .if tt == 0
        ba reset
    .elseif tt == 5
        ba window_overflow
    .elseif tt == 6
        ba window_underflow
    .else
        ba call_handler
    .endif
         mov tt, %l3
        nop
    .set tt, tt + 1
  .endr

reset:  set _start, %g1
        wr %g1, %tbr
        wr %g0, 2, %wim
        set PSR_EF | PSR_S | PSR_ET, %g1
        wr %g1, %psr
        settle
        set stack_top - FRAME, %sp
        mov 1, %o0
        set arguments, %o1
        call main
         nop

/* With traps disabled a trap stops the processor, and only "ta 0" means success. */
        .globl platform_exit
platform_exit:
        rd %psr, %g1
        andn %g1, PSR_ET, %g1
        wr %g1, %psr
        settle
        tst %o0
        tne 1
        ta 0

window_overflow:
        spill_next
        jmp %l1
         rett %l2

window_underflow:
        rd %wim, %l4
        srl %l4, WINDOWS - 1, %l5
        sll %l4, 1, %l4
        wr %l4, %l5, %wim
        settle
        restore
        restore
        move_window fill
        save
        save
        jmp %l1
         rett %l2

call_handler:
        set trap_handlers, %l4
        sll %l3, 2, %l3
        ld [%l4 + %l3], %l3
        tst %l3
        te 2
        rd %wim, %l4
        srl %l4, %l0, %l4               /* the shift count is the PSR's CWP */
        btst 1, %l4
        be 1f
         nop
        spill_next
1:      sub %fp, FRAME + 32, %sp
        rd %y, %l4
        st %g1, [%sp + FRAME]
        std %g2, [%sp + FRAME + 8]
        std %g4, [%sp + FRAME + 16]
        or %l0, PSR_PIL, %l5
        wr %l5, %psr
        wr %l5, PSR_ET, %psr
        settle
        call %l3
         nop
        restore                         /* fills the window that RETT needs, while a trap still can */
        save
        wr %l0, %psr
        wr %l4, %y
        ld [%sp + FRAME], %g1
        ldd [%sp + FRAME + 8], %g2
        ldd [%sp + FRAME + 16], %g4
        jmp %l1
         rett %l2

        .section .rodata
        .balign 4
arguments:
        .word name, 0
name:   .asciz "rom"

        .section .bss
        .balign 8
        .skip 256 * 1024
stack_top:

        .section .note.GNU-stack, "", @progbits
