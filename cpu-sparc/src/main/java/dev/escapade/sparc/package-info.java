/** The LEON3's integer unit, after The SPARC Architecture Manual, Version 8, and the GRLIB IP core manual. */
@NullMarked
package dev.escapade.sparc;

import org.jspecify.annotations.NullMarked;
