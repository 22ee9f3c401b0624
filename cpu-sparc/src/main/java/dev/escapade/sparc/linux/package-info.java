/** Linux as a 32-bit SPARC process sees it. */
@NullMarked
package dev.escapade.sparc.linux;

import org.jspecify.annotations.NullMarked;
