package dev.womsim.device.nand;

import dev.womsim.device.wear.CellWear;

/**
 * A NAND chip, and the referee of every experiment: it enforces the rules and does all counting.
 *
 * <p>Bytes are in flash polarity: an erased cell reads 1, and programming makes it 0. A
 * <em>column</em> is a byte's position in a page; the spare area follows the data area. An address
 * outside the chip gives an {@link IndexOutOfBoundsException}, and a closed chip an {@link
 * IllegalStateException}. One thread at a time may use a chip, except through {@link #cellsOf}.
 *
 * <p>Get one from {@code dev.womsim.device.image.Chips}.
 */
public interface Chip extends AutoCloseable {
  /** Returns the chip's shape. */
  Geometry geometry();

  /** Copies {@code length} bytes of a page, from {@code column} on. Counts as one read. */
  void read(int block, int page, int column, byte[] into, int offset, int length);

  /** Returns a whole page, spare area included. Counts as one read. */
  default byte[] read(int block, int page) {
    byte[] bytes = new byte[geometry().rawPageSize()];
    read(block, page, 0, bytes, 0, bytes.length);
    return bytes;
  }

  /**
   * Makes {@code length} bytes of a page, from {@code column} on, equal to the given ones. Counts
   * as one program. A page may be programmed any number of times, and pages in any order.
   *
   * @throws ProgramRefusedException if a programmed cell would have to read 1 again; neither cells
   *     nor counts change
   */
  void program(int block, int page, int column, byte[] from, int offset, int length);

  /** Programs the start of a page; bytes past the data area go to the spare area. */
  default void program(int block, int page, byte[] bytes) {
    program(block, page, 0, bytes, 0, bytes.length);
  }

  /** Makes every cell of a block read 1. Counts as one erase, also if the block was blank. */
  void erase(int block);

  /** Returns a way for many threads to read and program single cells of a block. */
  BlockCells cellsOf(int block);

  /** Returns what the chip has done since it was made. */
  Counts counts();

  /** Returns how often a block has been erased since the chip was made. */
  long blockWear(int block);

  /** Returns the chip's counters of wear per cell. */
  CellWear cellWear();

  /** Releases the cells, and writes an image through to its disk. Closing twice does nothing. */
  @Override
  void close();
}
