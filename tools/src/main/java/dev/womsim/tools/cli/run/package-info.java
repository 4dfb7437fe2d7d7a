/** The commands {@code run} and {@code trace}. Not a public API. */
@NullMarked
package dev.womsim.tools.cli.run;

import org.jspecify.annotations.NullMarked;
