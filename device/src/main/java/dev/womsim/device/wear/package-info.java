/** Wear of blocks and of single cells. */
@NullMarked
package dev.womsim.device.wear;

import org.jspecify.annotations.NullMarked;
