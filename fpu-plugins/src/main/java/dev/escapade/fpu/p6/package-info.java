/** The floating-point unit of Intel's P6 family. */
@NullMarked
package dev.escapade.fpu.p6;

import org.jspecify.annotations.NullMarked;
