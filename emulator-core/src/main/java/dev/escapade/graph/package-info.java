/** The IR's data: typed expression nodes, their meaning, and the effects of one instruction. */
@NullMarked
package dev.escapade.graph;

import org.jspecify.annotations.NullMarked;
