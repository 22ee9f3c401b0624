/** A Linux kernel for one single-threaded 32-bit process. All that depends on the CPU is behind {@link Abi}. */
@NullMarked
package dev.escapade.linux;

import org.jspecify.annotations.NullMarked;
