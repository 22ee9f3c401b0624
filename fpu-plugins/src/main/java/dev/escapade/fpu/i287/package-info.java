/** The Intel 80287. */
@NullMarked
package dev.escapade.fpu.i287;

import org.jspecify.annotations.NullMarked;
