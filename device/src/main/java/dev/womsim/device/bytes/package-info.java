/** Numbers in byte arrays. The other modules use it too, but it is not a public API. */
@NullMarked
package dev.womsim.device.bytes;

import org.jspecify.annotations.NullMarked;
