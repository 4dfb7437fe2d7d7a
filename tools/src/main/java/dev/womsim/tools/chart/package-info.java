/** Charts as plain values, and their drawing as SVG and PNG. */
@NullMarked
package dev.womsim.tools.chart;

import org.jspecify.annotations.NullMarked;
