/** Atomic snapshots, and what is built on them. */
@NullMarked
package dev.womsim.registers.snapshot;

import org.jspecify.annotations.NullMarked;
