/** The x87's registers, for Java code and for IR. */
@NullMarked
package dev.escapade.fpu.x87.state;

import org.jspecify.annotations.NullMarked;
