/** Polar codes as long as a page. */
@NullMarked
package dev.womsim.womcodes.polar;

import org.jspecify.annotations.NullMarked;
