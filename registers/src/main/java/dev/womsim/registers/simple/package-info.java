/** The smallest registers, and one that is wrong on purpose. */
@NullMarked
package dev.womsim.registers.simple;

import org.jspecify.annotations.NullMarked;
