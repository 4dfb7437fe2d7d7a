package dev.womsim.womcodes.flash;

import dev.womsim.womcodes.code.WomCode;

/**
 * A code that can also work on a page as the chip has it, which spares a copy and two inversions.
 */
public interface FlashCode extends WomCode {
  /** Does what {@link #encode} does, on cells in flash polarity. */
  boolean encodeFlash(byte[] data, int length, byte[] cells, int offset);

  /** Does what {@link #decode} does, on cells in flash polarity. */
  void decodeFlash(byte[] cells, int offset, byte[] data, int length);
}
