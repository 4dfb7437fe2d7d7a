/** Widths of fields, and values wider than a word. */
@NullMarked
package dev.womsim.registers.word;

import org.jspecify.annotations.NullMarked;
