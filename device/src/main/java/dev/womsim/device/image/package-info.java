/** Where a chip's cells are kept: on the heap, or in a mapped image file. */
@NullMarked
package dev.womsim.device.image;

import org.jspecify.annotations.NullMarked;
