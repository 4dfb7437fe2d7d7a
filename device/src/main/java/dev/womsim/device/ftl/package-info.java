/** The drive: a page-mapped flash translation layer, and the interface of its write schemes. */
@NullMarked
package dev.womsim.device.ftl;

import org.jspecify.annotations.NullMarked;
