/** Base memory of rewritable registers, and what an algorithm on it looks like. */
@NullMarked
package dev.womsim.registers.rewritable;

import org.jspecify.annotations.NullMarked;
