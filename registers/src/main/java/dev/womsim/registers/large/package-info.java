/** Chen and Wei's large single-writer registers, made of small ones. */
@NullMarked
package dev.womsim.registers.large;

import org.jspecify.annotations.NullMarked;
