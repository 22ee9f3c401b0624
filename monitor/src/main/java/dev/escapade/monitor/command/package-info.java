/** The commands, and the options and reports that they share. */
@NullMarked
package dev.escapade.monitor.command;

import org.jspecify.annotations.NullMarked;
