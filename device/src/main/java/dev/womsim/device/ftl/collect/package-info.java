/** The policies that pick a block to collect. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.collect;

import org.jspecify.annotations.NullMarked;
