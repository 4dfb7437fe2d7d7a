/** The commands under {@code fs}. Not a public API. */
@NullMarked
package dev.womsim.tools.cli.fs;

import org.jspecify.annotations.NullMarked;
