/** Bit-sliced counters of each cell's wear. Not a public API. */
@NullMarked
package dev.womsim.device.image.wear;

import org.jspecify.annotations.NullMarked;
