/** The compiler: it plans a region from the interpreter's profile, translates it, and writes it as a JVM class. */
@NullMarked
package dev.escapade.jit;

import org.jspecify.annotations.NullMarked;
