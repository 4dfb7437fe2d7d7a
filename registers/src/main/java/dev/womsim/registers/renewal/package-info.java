/** Objects that outlive their cells, by moving from block to block of a chip. */
@NullMarked
package dev.womsim.registers.renewal;

import org.jspecify.annotations.NullMarked;
