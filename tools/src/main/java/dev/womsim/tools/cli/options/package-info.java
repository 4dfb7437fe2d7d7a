/** Options that several commands share. Not a public API. */
@NullMarked
package dev.womsim.tools.cli.options;

import org.jspecify.annotations.NullMarked;
