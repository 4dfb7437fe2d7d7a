/** A chip's pages in their store, and arithmetic on the levels of their cells. Not a public API. */
@NullMarked
package dev.womsim.device.image.cells;

import org.jspecify.annotations.NullMarked;
