/** The Linux i386 ABI. */
@NullMarked
package dev.escapade.x86.linux;

import org.jspecify.annotations.NullMarked;
