/* A MIPS I program with no C library. Its exit status is the number of the check that failed, or zero. */
#include <asm/unistd.h>

#define EXPECT(register, value) li $t8, value; bne register, $t8, exit; addiu $s0, 1

        .set    noreorder
        .globl  __start
__start:
        li      $s0, 0
        li      $v0, __NR_set_thread_area
        li      $a0, 0x1234
        syscall
        b       1f
        .word   0x7c03e83b              /* rdhwr $v1, $29, in a delay slot */
        li      $v1, 0
1:      EXPECT($v1, 0x1234)

        addiu   $sp, -64
        li      $t0, 5
        sw      $t0, 8($sp)
        .set    mips2
        ll      $t1, 8($sp)
        addiu   $t1, 1
        sc      $t1, 8($sp)
        sync
        .set    mips1
        lw      $t0, 8($sp)
        EXPECT($t1, 1)
        EXPECT($t0, 6)

        /* A misaligned word */
        sw      $t0, 17($sp)
        lw      $t1, 17($sp)
        EXPECT($t1, 6)

        /* The R3010 leaves a denormal operand to software: 2^-149 + 2^-149, in a delay slot. */
        li      $t0, 1
        mtc1    $t0, $f2
        nop
        b       1f
        add.s   $f0, $f2, $f2
        mtc1    $zero, $f0
1:      mfc1    $t1, $f0
        EXPECT($t1, 2)

        /* The kernel sees a load that was still in its delay slot at the call. */
        li      $s0, 0
exit:   sw      $s0, 8($sp)
        li      $a0, 99
        li      $v0, __NR_exit
        lw      $a0, 8($sp)
        syscall
