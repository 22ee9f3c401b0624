/** The guest's 32-bit address space. */
@NullMarked
package dev.escapade.memory;

import org.jspecify.annotations.NullMarked;
