/** The entry point of the {@code escapade} command. */
@NullMarked
package dev.escapade.monitor;

import org.jspecify.annotations.NullMarked;
