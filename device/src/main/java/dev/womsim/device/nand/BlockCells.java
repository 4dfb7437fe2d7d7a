package dev.womsim.device.nand;

/**
 * The cells of a block's data areas, one at a time: cell <i>i</i> is bit <i>i</i> mod 8 of byte
 * <i>i</i> / 8, counting through the pages.
 *
 * <p>Any number of threads may call these methods at once. They are atomic, and wait for no other
 * thread but in a block's first program. The chip's one other user may meanwhile read pages, and
 * erase <em>other</em> blocks, but must not program pages.
 */
public interface BlockCells {
  /** Returns the number of cells. */
  long count();

  /** Tells whether any page has been programmed since the last erase, without reading any. */
  boolean isUsed();

  /** Tells whether a cell is programmed. This is no page read, and is not counted as one. */
  boolean isProgrammed(long cell);

  /** Programs a cell. Counts as one program, also if the cell was programmed already. */
  void program(long cell);

  /**
   * Programs some cells of one page, given in ascending order. A chip counts that as one program.
   * Each cell changes atomically, but other threads, and a power cut, can see any part of them.
   */
  default void program(long[] cells) {
    for (long cell : cells) {
      program(cell);
    }
  }
}
