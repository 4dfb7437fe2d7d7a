/** The reports of a sweep: its tables, its curves and its page. */
@NullMarked
package dev.womsim.tools.curves;

import org.jspecify.annotations.NullMarked;
