/** Reading block traces and SQLite logs. Not a public API. */
@NullMarked
package dev.womsim.tools.trace;

import org.jspecify.annotations.NullMarked;
