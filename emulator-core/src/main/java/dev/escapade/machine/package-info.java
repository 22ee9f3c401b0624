/** Puts a CPU, an FPU and a platform together, and runs them within limits. */
@NullMarked
package dev.escapade.machine;

import org.jspecify.annotations.NullMarked;
