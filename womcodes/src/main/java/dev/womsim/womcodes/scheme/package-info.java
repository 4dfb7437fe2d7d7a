/**
 * Codes and LZ4 applied to the pages of a drive.
 *
 * <p>A scheme that rewrites reads before it writes; where the chip's rules leave a page no program,
 * only {@code auto} reads it. Once its work space exists, no scheme allocates for a page, except
 * for a damaged slot, or a change of over 64 KiB under {@code delta} or {@code auto}. Schemes with
 * further passes need a heap chip or an image of format 2.
 */
@NullMarked
package dev.womsim.womcodes.scheme;

import org.jspecify.annotations.NullMarked;
