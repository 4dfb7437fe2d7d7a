/** How the layers above reach a chip: by wrapping it, and by shortcuts. Not a public API. */
@NullMarked
package dev.womsim.device.view;

import org.jspecify.annotations.NullMarked;
