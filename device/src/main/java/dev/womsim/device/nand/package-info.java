/** The chip as its users see it: geometry, operations, counts and refusals. */
@NullMarked
package dev.womsim.device.nand;

import org.jspecify.annotations.NullMarked;
