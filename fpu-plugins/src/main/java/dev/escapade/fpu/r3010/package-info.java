/** The LSI LR3010 floating-point accelerator. */
@NullMarked
package dev.escapade.fpu.r3010;

import org.jspecify.annotations.NullMarked;
