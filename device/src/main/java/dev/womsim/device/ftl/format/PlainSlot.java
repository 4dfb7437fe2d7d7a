package dev.womsim.device.ftl.format;

import dev.womsim.device.bytes.LittleEndian;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** A slot that holds a page as it is, with its CRC-32C in the first spare bytes. */
public final class PlainSlot {
  public static final int SPARE_BYTES = Integer.BYTES;

  private final int pageSize;
  private final int dataBytes;
  private final CRC32C crc = new CRC32C();

  public PlainSlot(int pageSize, int dataBytes) {
    this.pageSize = pageSize;
    this.dataBytes = dataBytes;
  }

  /** Puts a page into cells of any contents. */
  public void write(byte[] from, int offset, byte[] cells) {
    System.arraycopy(from, offset, cells, 0, pageSize);
    LittleEndian.setInt(cells, dataBytes, checksum(cells));
    eraseRest(cells);
  }

  /** Copies the page out, unless it does not match its checksum. */
  public boolean read(byte[] cells, byte[] page) {
    boolean whole = isWhole(cells);
    if (whole) {
      System.arraycopy(cells, 0, page, 0, pageSize);
    }
    return whole;
  }

  public boolean isWhole(byte[] cells) {
    return LittleEndian.getInt(cells, dataBytes) == checksum(cells);
  }

  /** Erases all but the page and its checksum. */
  public void eraseRest(byte[] cells) {
    Arrays.fill(cells, pageSize, dataBytes, Polarity.ERASED);
    Arrays.fill(cells, dataBytes + SPARE_BYTES, cells.length, Polarity.ERASED);
  }

  private int checksum(byte[] cells) {
    crc.reset();
    crc.update(cells, 0, pageSize);
    return (int) crc.getValue();
  }
}
