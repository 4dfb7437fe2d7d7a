/** Telling the format of a text trace, checking its units, and reading it. Not a public API. */
@NullMarked
package dev.womsim.tools.trace.text;

import org.jspecify.annotations.NullMarked;
