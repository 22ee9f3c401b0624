/** The architecture that Intel's numeric coprocessors share, from the 8087 to the Pentium Pro. */
@NullMarked
package dev.escapade.fpu.x87;

import org.jspecify.annotations.NullMarked;
