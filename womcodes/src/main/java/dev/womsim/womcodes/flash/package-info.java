/** Codes that can work on cells in flash polarity. Not a public API. */
@NullMarked
package dev.womsim.womcodes.flash;

import org.jspecify.annotations.NullMarked;
