/** The SPARC V8 floating-point architecture, which each chip on the FPop port varies. */
@NullMarked
package dev.escapade.fpu.fpop;

import org.jspecify.annotations.NullMarked;
