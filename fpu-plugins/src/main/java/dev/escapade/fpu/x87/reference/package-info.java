/** Every x87 instruction in soft float, for all operands and all exception responses. */
@NullMarked
package dev.escapade.fpu.x87.reference;

import org.jspecify.annotations.NullMarked;
