/** The Intel 387. */
@NullMarked
package dev.escapade.fpu.i387;

import org.jspecify.annotations.NullMarked;
