/** A line of text, cut into fields where it lies. Not a public API. */
@NullMarked
package dev.womsim.tools.trace.row;

import org.jspecify.annotations.NullMarked;
