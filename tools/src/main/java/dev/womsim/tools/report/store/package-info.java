/** The reports of {@code womsim store}. */
@NullMarked
package dev.womsim.tools.report.store;

import org.jspecify.annotations.NullMarked;
