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

  /**
   * Tells whether a torn program loses nothing but the write under way. That holds if {@link
   * PageCodec#read} fails on every torn slot that differs from a whole one, and if a rewrite leaves
   * the earlier version for {@link PageCodec#dropLastRewrite}. Under any other scheme a tear makes
   * its page unreadable, so on real flash it needs power-loss protection.
   */
  default boolean survivesTornProgram() {
    return false;
  }

  /** Names the scheme that does all that this one does, but without its WOM code. */
  default Optional<String> control() {
    return Optional.empty();
  }
}
