/** Slots of one page, and second writes on pairs of invalid ones. */
@NullMarked
package dev.womsim.device.ftl.layout.reused;

import org.jspecify.annotations.NullMarked;
