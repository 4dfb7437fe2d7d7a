/**
 * What stands in for cells in a counting drive: sketches of slots, and the distributions that they
 * are drawn from.
 */
@NullMarked
package dev.womsim.device.ftl.counting;

import org.jspecify.annotations.NullMarked;
