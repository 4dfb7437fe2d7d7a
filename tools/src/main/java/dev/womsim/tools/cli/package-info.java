/** The command line, whose commands, flags and JSON fields are the public API of this module. */
@NullMarked
package dev.womsim.tools.cli;

import org.jspecify.annotations.NullMarked;
