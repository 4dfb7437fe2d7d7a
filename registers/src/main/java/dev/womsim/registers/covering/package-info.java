/** Imbs, Kuznetsov and Rieutord's single-writer memory on few multi-writer registers. */
@NullMarked
package dev.womsim.registers.covering;

import org.jspecify.annotations.NullMarked;
