/** A drive as a network block device, by the NBD project's protocol specification. */
@NullMarked
package dev.womsim.tools.nbd;

import org.jspecify.annotations.NullMarked;
