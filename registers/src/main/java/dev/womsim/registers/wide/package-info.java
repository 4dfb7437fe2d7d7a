/** A register for values of up to 64 bits. */
@NullMarked
package dev.womsim.registers.wide;

import org.jspecify.annotations.NullMarked;
