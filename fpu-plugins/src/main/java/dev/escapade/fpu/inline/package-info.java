/** Single and double arithmetic on the JVM's own, with exact results and flags, for any IEEE chip. */
@NullMarked
package dev.escapade.fpu.inline;

import org.jspecify.annotations.NullMarked;
