package dev.womsim.device.nand;

import java.util.Arrays;

/**
 * The one place that converts between the two ways to write a cell down. Flash erases to 1 and
 * programs to 0; the papers on write-once memory start at 0 and set to 1.
 */
public final class Polarity {
  /** A byte of erased cells, in flash polarity. */
  public static final byte ERASED = (byte) 0xFF;

  private Polarity() {}

  /** Converts a range of cells in place, in either direction. */
  public static void flip(byte[] cells, int offset, int length) {
    int end = offset + length;
    for (int i = offset; i < end; i++) {
      cells[i] = (byte) ~cells[i];
    }
  }

  /** Tells whether a range of cells in flash polarity is wholly erased. */
  public static boolean isErased(byte[] cells, int offset, int length) {
    // Each byte equals its neighbour: unlike a loop, the JDK's comparison is vectorised.
    int last = offset + length - 1;
    return length == 0
        || (cells[offset] == ERASED
            && Arrays.equals(cells, offset, last, cells, offset + 1, last + 1));
  }
}
