/** What {@code image} reports. Not a public API. */
@NullMarked
package dev.womsim.tools.report.image;

import org.jspecify.annotations.NullMarked;
