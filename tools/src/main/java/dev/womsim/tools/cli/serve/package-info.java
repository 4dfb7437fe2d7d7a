/** The command {@code serve}. Not a public API. */
@NullMarked
package dev.womsim.tools.cli.serve;

import org.jspecify.annotations.NullMarked;
