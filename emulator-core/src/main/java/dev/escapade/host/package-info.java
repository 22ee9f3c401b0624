/**
 * The one gateway between a guest and the world outside, which confines the guest and can record and replay what it
 * learns.
 */
@NullMarked
package dev.escapade.host;

import org.jspecify.annotations.NullMarked;
