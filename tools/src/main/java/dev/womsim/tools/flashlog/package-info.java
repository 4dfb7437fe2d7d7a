/** Logs of what firmware asks of raw flash, and their replay on a chip. Not a public API. */
@NullMarked
package dev.womsim.tools.flashlog;

import org.jspecify.annotations.NullMarked;
