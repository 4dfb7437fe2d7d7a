/** The commands under {@code register}. Not a public API. */
@NullMarked
package dev.womsim.tools.cli.register;

import org.jspecify.annotations.NullMarked;
