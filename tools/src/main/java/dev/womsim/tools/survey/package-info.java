/**
 * Pictures of the wear of a chip, in a size that does not grow with the chip.
 *
 * <p>A map of blocks has up to 4,096 tiles, and one of cells up to 64 × 128, from a sample of pages
 * past 2^26 cells. A histogram has up to 40 bars; that of cells is from a sample of pages past 2^24
 * cells. The samples are the same each time, and are read after the run.
 */
@NullMarked
package dev.womsim.tools.survey;

import org.jspecify.annotations.NullMarked;
