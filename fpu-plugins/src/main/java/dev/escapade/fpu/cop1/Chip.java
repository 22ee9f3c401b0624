package dev.escapade.fpu.cop1;

/**
 * What sets one MIPS FPU apart.
 *
 * @param identity the contents of FCR0
 * @param writableStatus the bits of FCR31 that exist
 * @param hasMips32 whether it has the operations and control registers that came after MIPS I
 * @param leavesHardCases whether denormals, underflow and untrapped invalid operations are unimplemented
 * @param stickyWhenTrapped whether an exception that traps also sets its sticky flag
 */
public record Chip(
        int identity, int writableStatus, boolean hasMips32, boolean leavesHardCases, boolean stickyWhenTrapped) {}
