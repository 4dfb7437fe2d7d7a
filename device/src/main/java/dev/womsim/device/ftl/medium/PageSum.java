package dev.womsim.device.ftl.medium;

import dev.womsim.device.bytes.LittleEndian;
import dev.womsim.device.ftl.parity.PageCodewords;
import java.util.zip.CRC32C;

/**
 * The checksum of a whole page, as far as a view has it. It leaves out the marks, which no parity
 * covers.
 */
final class PageSum {
  static final int BYTES = Integer.BYTES;

  /**
   * A bare CRC would pass the XOR of any three pages, which a parity can give in a half-erased
   * block.
   */
  private static final int ODD = 0x9E37_79B9;

  private final CRC32C crc = new CRC32C();
  private final int mark;
  private final int end;

  PageSum(int pageSize, int end) {
    this.mark = pageSize;
    this.end = end;
  }

  void put(byte[] page, int at) {
    LittleEndian.setInt(page, at, of(page));
  }

  boolean matches(byte[] page, int at) {
    return LittleEndian.getInt(page, at) == of(page);
  }

  private int of(byte[] page) {
    crc.reset();
    crc.update(page, 0, mark);
    crc.update(page, mark + PageCodewords.MARKS, end - mark - PageCodewords.MARKS);
    return (int) crc.getValue() * ODD;
  }
}
