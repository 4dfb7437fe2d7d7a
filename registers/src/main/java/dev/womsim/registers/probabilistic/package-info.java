/** The max register whose read looks at one register only. */
@NullMarked
package dev.womsim.registers.probabilistic;

import org.jspecify.annotations.NullMarked;
