/** The guest programs that come with Escapade. */
@NullMarked
package dev.escapade.roms;

import org.jspecify.annotations.NullMarked;
