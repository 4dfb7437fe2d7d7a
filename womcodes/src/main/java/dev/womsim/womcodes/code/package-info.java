/** The interface that every write-once-memory code implements. */
@NullMarked
package dev.womsim.womcodes.code;

import org.jspecify.annotations.NullMarked;
