package dev.womsim.device.nand;

import dev.womsim.device.fault.Age;
import dev.womsim.device.fault.Injector;
import dev.womsim.device.wear.CellWear;
import java.util.Objects;
import java.util.Optional;

/**
 * A flash chip, and the referee of every experiment: it enforces the rules and does all counting.
 *
 * <p>Bytes are in flash polarity: an erased cell reads 1, and programming makes it 0. A
 * <em>column</em> is a byte's position in a page; the spare area follows the data area. An address
 * outside the chip gives an {@link IndexOutOfBoundsException}, a closed chip an {@link
 * IllegalStateException}, one without power a {@link PowerCutException}, and a damaged image or a
 * full disk an {@link java.io.UncheckedIOException}. One thread at a time may use a chip, except
 * through {@link #cellsOf}.
 *
 * <p>Get one from {@code dev.womsim.device.image.Chips}.
 */
public interface Chip extends AutoCloseable {
  /** Returns the chip's shape, rules, timings and faults. */
  Profile profile();

  /** Returns the chip's shape. */
  default Geometry geometry() {
    return profile().geometry();
  }

  /** Copies {@code length} bytes of a page, from {@code column} on. Counts as one read. */
  void read(int block, int page, int column, byte[] into, int offset, int length);

  /**
   * Reads into two arrays, such as one for data and one for the spare area: {@code length} bytes,
   * and the next {@code tailLength} into the start of {@code tail}. Counts as one read.
   */
  default void read(
      int block,
      int page,
      int column,
      byte[] into,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    Objects.checkFromIndexSize(offset, length, into.length);
    Objects.checkFromIndexSize(0, tailLength, tail.length);
    byte[] both = new byte[length + tailLength];
    read(block, page, column, both, 0, both.length);
    System.arraycopy(both, 0, into, offset, length);
    System.arraycopy(both, length, tail, 0, tailLength);
  }

  /** Returns a whole page, spare area included. Counts as one read. */
  default byte[] read(int block, int page) {
    byte[] bytes = new byte[geometry().rawPageSize()];
    read(block, page, 0, bytes, 0, bytes.length);
    return bytes;
  }

  /**
   * Programs {@code length} bytes of a page, from {@code column} on. Counts as one program.
   *
   * @throws ProgramRefusedException if that would break one of the {@link Rules}
   * @throws BadBlockException if the block was bad, or went bad with part of the cells programmed
   */
  void program(int block, int page, int column, byte[] from, int offset, int length);

  /**
   * Programs from two arrays: {@code length} bytes, followed by the first {@code tailLength} of
   * {@code tail}. Counts as one program, and fails as one does.
   */
  default void program(
      int block,
      int page,
      int column,
      byte[] from,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    Objects.checkFromIndexSize(offset, length, from.length);
    Objects.checkFromIndexSize(0, tailLength, tail.length);
    byte[] both = new byte[length + tailLength];
    System.arraycopy(from, offset, both, 0, length);
    System.arraycopy(tail, 0, both, length, tailLength);
    program(block, page, column, both, 0, both.length);
  }

  /** Programs the start of a page; bytes past the data area go to the spare area. */
  default void program(int block, int page, byte[] bytes) {
    program(block, page, 0, bytes, 0, bytes.length);
  }

  /**
   * Makes every cell of a block read 1. Counts as one erase, also if the block was blank.
   *
   * @throws BadBlockException if the block was bad or went bad; cells and counts are then unchanged
   */
  void erase(int block);

  /**
   * Does some programs so that a killed process leaves all of them done or none. A power cut or a
   * failure can still part them. They must be of different pages that were programmed before, and
   * come with no other operation; any past the 16th stand alone.
   */
  void together(Runnable programs);

  /** Tells whether a block has had no program since it was last wholly erased. This is no read. */
  boolean isBlank(int block);

  /** Tells whether a block fails every program and erase, marked or not. This is no read. */
  boolean isBad(int block);

  /** Makes a block bad for good, and programs its {@link BadBlockMark}, which no rule forbids. */
  void markBad(int block);

  /**
   * Returns a way for many threads to read and program single cells of a block.
   *
   * @throws FlashException if the chip limits the programs of a page or a unit, or their order, has
   *     cells of several bits, or if its programs fail or its bits go wrong
   */
  BlockCells cellsOf(int block);

  /** Returns what the chip has done since it was made. */
  Counts counts();

  /** Returns how often a block has been erased since the chip was made. */
  long blockWear(int block);

  /** Returns the chip's counters of wear per cell. */
  CellWear cellWear();

  /** Returns how far it has aged, if it has raw bit errors. */
  default Optional<Age> age() {
    return Optional.empty();
  }

  /** Returns the way to cut the chip's power, or to flip a bit. */
  Injector injector();

  /**
   * Returns the format of its image, which limits what a drive may write. Others have the newest.
   */
  default int formatVersion() {
    return 2;
  }

  /**
   * Returns where its {@link BadBlockMark} lies. Images of the first release have it in spare byte
   * 0.
   */
  default int markColumn() {
    return BadBlockMark.column(geometry());
  }

  /** Tells whether it may be changed, which an image that is open for reading may not. */
  default boolean isWritable() {
    return true;
  }

  /** Returns the chip of which this is a view, or else itself. */
  default Chip unwrapped() {
    return this;
  }

  /**
   * Makes all so far outlast a crash of the host; a killed process loses nothing even without this.
   * From the first call on, an image of format 2 keeps a journal for that, also in later openings.
   */
  void sync();

  /**
   * Releases the cells, and writes an image through to its disk. Any thread may close a chip, and
   * closing twice does nothing.
   */
  @Override
  void close();
}
