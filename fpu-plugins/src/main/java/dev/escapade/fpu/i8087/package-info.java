/** The Intel 8087. */
@NullMarked
package dev.escapade.fpu.i8087;

import org.jspecify.annotations.NullMarked;
