/**
 * The bytes of a trace or a log: from a file or a pipe, compressed or in a tar archive. Not a
 * public API.
 */
@NullMarked
package dev.womsim.tools.trace.input;

import org.jspecify.annotations.NullMarked;
