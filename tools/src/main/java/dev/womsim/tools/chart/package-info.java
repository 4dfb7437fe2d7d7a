/**
 * Charts as plain values, and their drawing as SVG and PNG.
 *
 * <p>XChart draws the axes, ticks, lines, markers and error bars. The text around them is laid out
 * here, because XChart cannot break a line: it clips titles and axis labels that are wider than the
 * figure, and cuts a name in a legend at 45% of that width. Its legend is one row or one column,
 * and belongs to one plot, whereas a figure may have several.
 */
@NullMarked
package dev.womsim.tools.chart;

import org.jspecify.annotations.NullMarked;
