/** Registers on a max register of timestamps. */
@NullMarked
package dev.womsim.registers.timestamp;

import org.jspecify.annotations.NullMarked;
