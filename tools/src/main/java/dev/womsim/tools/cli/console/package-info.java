/** Standard streams, output files, errors and progress, for all commands. Not a public API. */
@NullMarked
package dev.womsim.tools.cli.console;

import org.jspecify.annotations.NullMarked;
