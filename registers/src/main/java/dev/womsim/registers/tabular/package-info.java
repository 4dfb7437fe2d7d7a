/** Registers on the tabular code. */
@NullMarked
package dev.womsim.registers.tabular;

import org.jspecify.annotations.NullMarked;
