/** The commands under {@code code}. Not a public API. */
@NullMarked
package dev.womsim.tools.cli.code;

import org.jspecify.annotations.NullMarked;
