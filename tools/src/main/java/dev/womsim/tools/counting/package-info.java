/** Counts mode: the sample that calibrates each scheme, and the sizes that stand in for bytes. */
@NullMarked
package dev.womsim.tools.counting;

import org.jspecify.annotations.NullMarked;
