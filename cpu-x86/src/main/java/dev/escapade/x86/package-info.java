/** The x86 processors: their decoder, their instructions, and what a platform sees of them. */
@NullMarked
package dev.escapade.x86;

import org.jspecify.annotations.NullMarked;
