/** Gaisler's floating-point units for the LEON3. */
@NullMarked
package dev.escapade.fpu.grfpu;

import org.jspecify.annotations.NullMarked;
