/** The x87's instructions and data types, and what sets each chip apart. */
@NullMarked
package dev.escapade.fpu.x87.isa;

import org.jspecify.annotations.NullMarked;
