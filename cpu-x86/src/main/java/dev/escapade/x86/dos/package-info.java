/** MS-DOS and the PC BIOS, as a text program sees them. */
@NullMarked
package dev.escapade.x86.dos;

import org.jspecify.annotations.NullMarked;
