/** What {@code register} reports. Not a public API. */
@NullMarked
package dev.womsim.tools.report.register;

import org.jspecify.annotations.NullMarked;
