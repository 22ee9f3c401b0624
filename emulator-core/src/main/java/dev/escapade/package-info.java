/** What every part of Escapade shares. */
@NullMarked
package dev.escapade;

import org.jspecify.annotations.NullMarked;
