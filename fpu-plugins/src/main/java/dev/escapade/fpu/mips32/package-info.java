/** The floating-point unit of MIPS32 release 2. */
@NullMarked
package dev.escapade.fpu.mips32;

import org.jspecify.annotations.NullMarked;
