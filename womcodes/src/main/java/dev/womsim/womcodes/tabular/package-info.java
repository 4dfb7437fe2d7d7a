/** The tabular code: rows of an increment and a unary count. */
@NullMarked
package dev.womsim.womcodes.tabular;

import org.jspecify.annotations.NullMarked;
