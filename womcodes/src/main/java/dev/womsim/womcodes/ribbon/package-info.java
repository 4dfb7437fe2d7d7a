/** A code for one write over any used cells, very near capacity. */
@NullMarked
package dev.womsim.womcodes.ribbon;

import org.jspecify.annotations.NullMarked;
