/** What {@code run} reports. Not a public API. */
@NullMarked
package dev.womsim.tools.report.run;

import org.jspecify.annotations.NullMarked;
