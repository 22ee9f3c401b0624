/** Runs a CPU: the interpreter, the profile that it gathers, and dispatch between it and compiled regions. */
@NullMarked
package dev.escapade.engine;

import org.jspecify.annotations.NullMarked;
