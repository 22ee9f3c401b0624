/** The plug-in SPI: how an FPU or another coprocessor receives instructions from a CPU. */
@NullMarked
package dev.escapade.coprocessor;

import org.jspecify.annotations.NullMarked;
