package dev.womsim.device.ftl;

import java.util.Optional;

/**
 * A way to keep logical pages in cells. A scheme is an immutable description; its {@link PageCodec}
 * does the work.
 */
public interface Scheme {
  /** Returns the scheme that stores each write as it is, in a fresh page. */
  static Scheme plain() {
    return PlainCodec.SCHEME;
  }

  /** Returns the name, which a drive keeps on its chip and which must say everything. */
  String name();

  /**
   * Returns a new codec.
   *
   * @param pageSize bytes in a logical page
   * @param spareBytes bytes of spare area that each slot has for the codec
   * @throws IllegalArgumentException if the scheme cannot work with these sizes
   */
  PageCodec codec(int pageSize, int spareBytes);

  /** Names the scheme that does all that this one does, but without its WOM code. */
  default Optional<String> control() {
    return Optional.empty();
  }
}
