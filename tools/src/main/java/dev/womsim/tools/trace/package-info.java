/**
 * A trace of any format, what one pass over it finds, and its requests for a replay. Not a public
 * API.
 */
@NullMarked
package dev.womsim.tools.trace;

import org.jspecify.annotations.NullMarked;
