/** Rows for a spreadsheet or a data frame. */
@NullMarked
package dev.womsim.tools.csv;

import org.jspecify.annotations.NullMarked;
