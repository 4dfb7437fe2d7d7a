package dev.womsim.womcodes.code;

/**
 * A code that can spread any data over any number of cells. The more cells it has for each bit, the
 * more writes they take. The reader must know both sizes.
 */
public interface StretchableCode extends WomCode {
  /**
   * Writes {@code length} bytes of data over {@code size} bytes of cells from {@code offset}.
   *
   * @return false if the cells cannot take it; some may have changed, so work on a copy
   */
  boolean encodeInto(byte[] data, int length, byte[] cells, int offset, int size);

  /** Undoes {@link #encodeInto}. */
  void decodeFrom(byte[] cells, int offset, int size, byte[] data, int length);

  /** Returns about how many writes of {@code length} bytes {@code size} bytes of cells take. */
  int likelyWrites(int length, int size);
}
