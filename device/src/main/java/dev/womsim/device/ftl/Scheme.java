package dev.womsim.device.ftl;

import java.util.List;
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

  /** Returns the bits of the cells whose levels this scheme raises. With 1, it can use any chip. */
  default int bitsPerCell() {
    return 1;
  }

  /**
   * Tells whether the drive is to store slots end to end, several to a page, each without the
   * erased bytes that end its data area. Such a slot is one page long, uses 4 spare bytes, and is
   * not rewritten.
   */
  default boolean packsPages() {
    return false;
  }

  /**
   * Returns a new code with which the drive is to write a slot onto two invalid pages, where it
   * can. Such a slot is one page long, uses 4 spare bytes, and is not rewritten.
   */
  default Optional<ReuseCode> reuseCode() {
    return Optional.empty();
  }

  /**
   * Tells whether a scheme that packs has the drive fill whole pages in a write buffer. Its writes
   * are then safe from a power cut only after {@link Drive#flush}.
   */
  default boolean buffersWrites() {
    return false;
  }

  /** Returns how the drive is to write a block again between erases. */
  default Passes passes() {
    return Passes.ONE;
  }

  /** Tells whether this scheme uses no WOM code, so that those that do can be held against it. */
  default boolean isControl() {
    return false;
  }

  /** Names the schemes that a report should have beside this one. */
  default List<String> controls() {
    return control().stream().toList();
  }

  /** Names the scheme that does all that this one does, but without its WOM code. */
  default Optional<String> control() {
    return Optional.empty();
  }
}
