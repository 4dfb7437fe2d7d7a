/** The binary formats, and their catalog. Not a public API. */
@NullMarked
package dev.womsim.tools.trace.binary;

import org.jspecify.annotations.NullMarked;
