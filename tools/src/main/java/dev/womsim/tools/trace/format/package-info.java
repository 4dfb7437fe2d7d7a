/** The text formats, one class each, and their catalog. Not a public API. */
@NullMarked
package dev.womsim.tools.trace.format;

import org.jspecify.annotations.NullMarked;
