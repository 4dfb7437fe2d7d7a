/** What {@code fs} reports. Not a public API. */
@NullMarked
package dev.womsim.tools.report.fs;

import org.jspecify.annotations.NullMarked;
