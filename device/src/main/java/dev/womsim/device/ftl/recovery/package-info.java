/** Rebuilding a drive from its chip. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.recovery;

import org.jspecify.annotations.NullMarked;
