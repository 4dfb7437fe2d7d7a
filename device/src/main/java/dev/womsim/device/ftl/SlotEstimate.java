package dev.womsim.device.ftl;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.nand.Geometry;
import java.util.Optional;

/**
 * What a {@linkplain Drive#counting counting drive} takes for each slot of a scheme, in place of
 * its contents.
 *
 * @param writes those that a slot takes before its page moves, the first included
 * @param bytes those of the data area that it keeps, where the scheme packs pages
 */
public record SlotEstimate(int writes, int bytes) {
  /** The most writes that a counting drive can count for a slot. */
  public static final int MAX_WRITES = 256;

  /** Refuses an impossible value with an {@link IllegalArgumentException}. */
  public SlotEstimate {
    if (writes < 1 || bytes < 1) {
      throw new IllegalArgumentException(
          "a slot of " + writes + " writes and " + bytes + " bytes is impossible: use at least 1");
    }
  }

  /**
   * Returns a scheme's estimate for pages that LZ4 shrinks to so many bytes, or nothing if only its
   * contents can tell what a slot takes.
   */
  public static Optional<SlotEstimate> of(Scheme scheme, Geometry geometry, int compressedBytes) {
    if (compressedBytes < 1) {
      throw new IllegalArgumentException(
          "a compressed page of " + compressedBytes + " bytes is impossible: use at least 1");
    }
    return scheme.reuseCode().isPresent()
        ? Optional.empty()
        : scheme
            .codec(geometry.pageSize(), SpareArea.requireBytesForScheme(geometry))
            .estimate(compressedBytes);
  }
}
