/**
 * Error correction as a drive applies it: to runs of bytes, to tags, to whole pages, and to
 * versions in a slot.
 */
@NullMarked
package dev.womsim.device.ftl.parity;

import org.jspecify.annotations.NullMarked;
