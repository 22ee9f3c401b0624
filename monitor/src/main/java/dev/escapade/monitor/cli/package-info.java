/** Reads a command line: its grammar, its help, and the refusal of what does not fit. */
@NullMarked
package dev.escapade.monitor.cli;

import org.jspecify.annotations.NullMarked;
