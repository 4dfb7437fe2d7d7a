/** Where a chip's bytes lie, and the regions of memory that hold them. Not a public API. */
@NullMarked
package dev.womsim.device.image.store;

import org.jspecify.annotations.NullMarked;
