/** Base memory: write-once bits, on the heap or on flash. */
@NullMarked
package dev.womsim.registers.memory;

import org.jspecify.annotations.NullMarked;
