/** The MIPS processors: their state, their pipeline's delay slots, and a table of their instructions. */
@NullMarked
package dev.escapade.mips;

import org.jspecify.annotations.NullMarked;
