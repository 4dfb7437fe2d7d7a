package dev.womsim.device.wear;

/**
 * Exact wear of each cell of a chip. A cell's wear is the number of erase cycles in which it was
 * programmed, the cycle under way included. A new chip counts from the start.
 */
public interface CellWear {
  /** Tells whether the chip is counting. The readings below fail while it is not. */
  boolean isCounting();

  /** Stops counting, which makes erases cheaper, and gives up the counts. */
  void stop();

  /** Counts from zero. Cells that are programmed now gain nothing from the cycle under way. */
  void restart();

  /** Returns how many erases the chip had made when counting began. */
  long countedSince();

  /** Returns the wear over all cells, spare areas included. */
  Wear summary();

  /** Returns the wear of each cell of a page, in the order of their bits, lowest first. */
  long[] ofPage(int block, int page);
}
