/** The MIPS floating-point architecture, which each chip on COP1 varies. */
@NullMarked
package dev.escapade.fpu.cop1;

import org.jspecify.annotations.NullMarked;
