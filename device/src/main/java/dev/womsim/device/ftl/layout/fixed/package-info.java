/** Slots of one size, which may be rewritten in place, or coded over in further passes. */
@NullMarked
package dev.womsim.device.ftl.layout.fixed;

import org.jspecify.annotations.NullMarked;
