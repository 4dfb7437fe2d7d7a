package dev.womsim.fs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/**
 * The drive's first page, which says that it holds a file system and where the log begins.
 *
 * @param epoch how many logs there have been, so that a page of an older one cannot pass
 * @param mounts those that no register has counted
 */
record Superblock(int logStart, long epoch, long mounts) {
  static final int PAGE = 0;
  static final int VERSION = 1;

  private static final byte[] MAGIC = "WOMSIMFS".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION_AT = 8;
  private static final int PAGE_SIZE_AT = 12;
  private static final int PAGES_AT = 16;
  private static final int LOG_START_AT = 20;
  private static final int EPOCH_AT = 24;
  private static final int MOUNTS_AT = 32;
  private static final int CHECKSUM_AT = 40;

  static Superblock readFrom(Pages pages) throws IOException {
    ByteBuffer page = pages.readVital(PAGE);
    if (!page.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
      throw new IOException("the chip's drive holds no womsim file system: format one first");
    }
    Damage.unless(page.getInt(CHECKSUM_AT) == checksum(page), "its superblock fails its checksum");
    if (page.getInt(VERSION_AT) != VERSION) {
      throw new IOException(
          "the file system has format "
              + Integer.toUnsignedString(page.getInt(VERSION_AT))
              + ", and this womsim knows only format "
              + VERSION
              + ": use a newer one");
    }
    Damage.unless(
        page.getInt(PAGE_SIZE_AT) == pages.size() && page.getInt(PAGES_AT) == pages.count(),
        "it was made for a drive of another size");
    return new Superblock(
        page.getInt(LOG_START_AT), page.getLong(EPOCH_AT), page.getLong(MOUNTS_AT));
  }

  void writeTo(Pages pages) {
    ByteBuffer page = ByteBuffer.allocate(pages.size()).order(ByteOrder.LITTLE_ENDIAN);
    page.put(MAGIC)
        .putInt(VERSION_AT, VERSION)
        .putInt(PAGE_SIZE_AT, pages.size())
        .putInt(PAGES_AT, pages.count())
        .putInt(LOG_START_AT, logStart)
        .putLong(EPOCH_AT, epoch)
        .putLong(MOUNTS_AT, mounts)
        .putInt(CHECKSUM_AT, checksum(page));
    pages.write(PAGE, page.array());
  }

  private static int checksum(ByteBuffer page) {
    CRC32C crc = new CRC32C();
    crc.update(page.slice(0, CHECKSUM_AT));
    return (int) crc.getValue();
  }
}
