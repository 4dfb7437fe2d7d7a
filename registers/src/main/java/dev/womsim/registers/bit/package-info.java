/** Tromp's atomic bit, and two ways to get an atomic register wrong. */
@NullMarked
package dev.womsim.registers.bit;

import org.jspecify.annotations.NullMarked;
