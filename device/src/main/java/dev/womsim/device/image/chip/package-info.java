/** The chips: reading, programming and erasing, with their rules and faults. Not a public API. */
@NullMarked
package dev.womsim.device.image.chip;

import org.jspecify.annotations.NullMarked;
