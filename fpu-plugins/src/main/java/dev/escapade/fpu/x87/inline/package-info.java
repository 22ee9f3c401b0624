/** The x87's fast path: exact 80-bit arithmetic on pairs of doubles, written as IR. */
@NullMarked
package dev.escapade.fpu.x87.inline;

import org.jspecify.annotations.NullMarked;
