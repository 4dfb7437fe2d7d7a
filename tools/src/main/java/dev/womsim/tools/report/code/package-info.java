/** What {@code code} reports. Not a public API. */
@NullMarked
package dev.womsim.tools.report.code;

import org.jspecify.annotations.NullMarked;
