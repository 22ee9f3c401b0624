/** Linux on MIPS: the o32 ABI, and what the kernel does about each exception. */
@NullMarked
package dev.escapade.mips.linux;

import org.jspecify.annotations.NullMarked;
