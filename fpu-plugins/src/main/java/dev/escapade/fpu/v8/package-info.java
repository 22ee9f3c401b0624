/** The floating-point unit of the SPARC V8 architecture manual. */
@NullMarked
package dev.escapade.fpu.v8;

import org.jspecify.annotations.NullMarked;
