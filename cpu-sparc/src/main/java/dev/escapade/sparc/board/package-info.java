/** A LEON3 system from GRLIB's cores, at the addresses of its template designs. */
@NullMarked
package dev.escapade.sparc.board;

import org.jspecify.annotations.NullMarked;
