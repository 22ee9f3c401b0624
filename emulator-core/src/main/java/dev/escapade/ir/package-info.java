/**
 * The language in which CPUs and plug-ins declare their {@link dev.escapade.ir.State} and write each instruction's
 * {@link dev.escapade.ir.Code}.
 */
@NullMarked
package dev.escapade.ir;

import org.jspecify.annotations.NullMarked;
