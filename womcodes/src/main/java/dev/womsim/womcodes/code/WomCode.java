package dev.womsim.womcodes.code;

/**
 * A write-once-memory code: a pure function from cells and new data to new cells.
 *
 * <p>Cells are in the papers' polarity: they start at 0, and a write may only set them. A code
 * works on a <em>group</em> of {@link #cells} cells that holds {@link #dataBits} bits. Both are
 * packed into byte arrays as {@link Bits} describes. A code of one's own needs only the methods for
 * one group; those for runs of bytes follow from them. Codes are immutable.
 */
public interface WomCode {
  /** Returns the name with all parameters, as the catalog would accept it. */
  String name();

  /** Returns the bits that a group holds. */
  int dataBits();

  /** Returns the cells in a group. */
  int cells();

  /**
   * Returns the bits of a cell. With more than one, a cell is a field that holds its level, and a
   * write may only raise that. Such a code needs a chip with such cells.
   */
  default int bitsPerCell() {
    return 1;
  }

  /** Tells whether a few groups, at most 1%, fail short of their {@link #sureWrites}. */
  default boolean mayFailEarly() {
    return false;
  }

  /** Returns how many writes an erased group takes, whatever the data. It may take more. */
  int sureWrites();

  /**
   * Makes the group at bit {@code cellAt} hold the bits at {@code dataAt}, by setting cells only.
   * Writing what a group already holds sets no cell.
   *
   * @return false, with no cell changed, if the group cannot take this data
   */
  boolean write(byte[] data, long dataAt, byte[] cells, long cellAt);

  /** Decodes the group at bit {@code cellAt} into the bits at {@code dataAt}. */
  void read(byte[] cells, long cellAt, byte[] data, long dataAt);

  /** Returns the bytes of cells that {@link #encode} takes for {@code length} bytes of data. */
  default long encodedSize(int length) {
    return Bits.bytesFor(Bits.groupsFor(length, dataBits()) * cells() * bitsPerCell());
  }

  /**
   * Writes the first {@code length} bytes of {@code data} over the cells from byte {@code offset}.
   * The length may change from one write to the next. That costs no writes where, as here, a bit of
   * data keeps its cells whatever the length.
   *
   * @return false if some group cannot take its data; others may have changed, so work on a copy
   */
  default boolean encode(byte[] data, int length, byte[] cells, int offset) {
    int bits = dataBits();
    long groupBits = (long) cells() * bitsPerCell();
    long end = (long) length * Byte.SIZE;
    long dataAt = 0;
    long cellAt = (long) offset * Byte.SIZE;
    for (; dataAt + bits <= end; dataAt += bits, cellAt += groupBits) {
      if (!write(data, dataAt, cells, cellAt)) {
        return false;
      }
    }
    return dataAt == end || LastGroup.write(this, data, dataAt, length, cells, cellAt);
  }

  /** Undoes {@link #encode}: fills the first {@code length} bytes of {@code data}. */
  default void decode(byte[] cells, int offset, byte[] data, int length) {
    int bits = dataBits();
    long groupBits = (long) cells() * bitsPerCell();
    long end = (long) length * Byte.SIZE;
    long dataAt = 0;
    long cellAt = (long) offset * Byte.SIZE;
    for (; dataAt + bits <= end; dataAt += bits, cellAt += groupBits) {
      read(cells, cellAt, data, dataAt);
    }
    if (dataAt < end) {
      LastGroup.read(this, cells, cellAt, data, dataAt, length);
    }
  }
}
