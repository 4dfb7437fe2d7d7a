/** Programming slots, and garbage collection. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.write;

import org.jspecify.annotations.NullMarked;
