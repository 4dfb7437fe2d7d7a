/** Objects that tell whether a sum has reached a threshold. */
@NullMarked
package dev.womsim.registers.threshold;

import org.jspecify.annotations.NullMarked;
