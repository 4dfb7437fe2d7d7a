/** A ring of blocks with checked headers, and the protocol by which processes move round it. */
@NullMarked
package dev.womsim.registers.ring;

import org.jspecify.annotations.NullMarked;
