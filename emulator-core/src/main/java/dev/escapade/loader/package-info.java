/** Reads executable files: their segments, for a platform to map, and their symbols. */
@NullMarked
package dev.escapade.loader;

import org.jspecify.annotations.NullMarked;
