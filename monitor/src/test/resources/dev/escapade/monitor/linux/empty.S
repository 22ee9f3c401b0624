/* The least that links, for any MIPS. */
        .globl  __start
__start:
        nop
