/** The x87's arithmetic beyond IEEE 754: its transcendental functions, and the rules of the 8087 and 287. */
@NullMarked
package dev.escapade.fpu.x87.math;

import org.jspecify.annotations.NullMarked;
