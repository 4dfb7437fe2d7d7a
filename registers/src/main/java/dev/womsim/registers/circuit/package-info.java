/** Monotone circuits of max registers, and counters made of them. */
@NullMarked
package dev.womsim.registers.circuit;

import org.jspecify.annotations.NullMarked;
