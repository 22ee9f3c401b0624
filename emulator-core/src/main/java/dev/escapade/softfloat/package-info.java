/**
 * Binary floating-point arithmetic in software: one algorithm, {@link dev.escapade.softfloat.SoftFloat}, which takes
 * the {@link dev.escapade.softfloat.Format} and the chip's {@link dev.escapade.softfloat.Policy} as data.
 */
@NullMarked
package dev.escapade.softfloat;

import org.jspecify.annotations.NullMarked;
