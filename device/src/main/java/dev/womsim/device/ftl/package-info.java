/**
 * The drive: a page-mapped flash translation layer, and the interface of its write schemes.
 *
 * <p>From the scheme to the store a page is one buffer, in flash polarity: the chip takes the data
 * from the scheme's array, and the spare area from a second, small one. So a {@code plain} write
 * copies its page twice, into that buffer and into the store. A rewrite takes three copies more, as
 * the layout and the chip each compare with the old cells. Packed slots, second writes and programs
 * that a fault strikes are put together in a page of their own. A scheme has finished its work on a
 * page before any garbage collection begins.
 */
@NullMarked
package dev.womsim.device.ftl;

import org.jspecify.annotations.NullMarked;
