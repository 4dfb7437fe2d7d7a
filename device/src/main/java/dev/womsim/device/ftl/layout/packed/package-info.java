/** Slots of any length, end to end: at once, through a buffer, or in further passes too. */
@NullMarked
package dev.womsim.device.ftl.layout.packed;

import org.jspecify.annotations.NullMarked;
