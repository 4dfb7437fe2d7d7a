/** The commands under {@code image}. Not a public API. */
@NullMarked
package dev.womsim.tools.cli.image;

import org.jspecify.annotations.NullMarked;
