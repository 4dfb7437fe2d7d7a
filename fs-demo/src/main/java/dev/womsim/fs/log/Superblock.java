package dev.womsim.fs.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The drive's first page, which says that it holds a file system and where the log begins. In
 * format 2, the second page is a copy.
 *
 * @param logStart the copies of the log's first page
 * @param epoch how many logs there have been, so that a page of an older one cannot pass
 * @param mounts those that no register has counted
 */
public record Superblock(LogFormat format, List<Integer> logStart, long epoch, long mounts) {
  public static final int PAGE = 0;
  public static final int COPY = 1;

  private static final byte[] MAGIC = "WOMSIMFS".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION_AT = 8;
  private static final int PAGE_SIZE_AT = 12;
  private static final int PAGES_AT = 16;
  private static final int LOG_START_AT = 20;
  private static final int EPOCH_AT = 24;
  private static final int MOUNTS_AT = 32;
  private static final int CHECKSUM_AT = 40;
  private static final int SECOND_START_AT = 44;
  private static final int SECOND_CHECKSUM_AT = 48;

  /** Reads the first copy that is whole, or says what is wrong with the first page. */
  public static Superblock readFrom(Pages pages) throws IOException {
    Optional<Superblock> first = wholeAt(pages, PAGE);
    if (first.isPresent()) {
      return first.get();
    }
    Optional<Superblock> copy = wholeAt(pages, COPY).filter(found -> found.format != LogFormat.ONE);
    if (copy.isPresent()) {
      return copy.get();
    }
    if (!hasMagic(pages.readVital(PAGE))) {
      throw new IOException("the chip's drive holds no womsim file system: format one first");
    }
    throw new Damage("its superblock fails its checksum");
  }

  /** Refuses a whole one that is not for this womsim, or not for this drive. */
  static Optional<Superblock> wholeAt(Pages pages, int at) throws IOException {
    ByteBuffer page =
        pages
            .tryRead(at)
            .filter(bytes -> hasMagic(bytes) && isSummed(bytes, CHECKSUM_AT))
            .orElse(null);
    if (page == null) {
      return Optional.empty();
    }
    LogFormat format = LogFormat.of(page.getInt(VERSION_AT));
    Damage.unless(
        page.getInt(PAGE_SIZE_AT) == pages.size() && page.getInt(PAGES_AT) == pages.count(),
        "it was made for a drive of another size");
    List<Integer> start =
        List.of(page.getInt(LOG_START_AT), page.getInt(SECOND_START_AT)).subList(0, format.copies);
    return Optional.of(
            new Superblock(format, start, page.getLong(EPOCH_AT), page.getLong(MOUNTS_AT)))
        .filter(found -> format == LogFormat.ONE || isSummed(page, SECOND_CHECKSUM_AT));
  }

  /** Returns the pages that hold it. */
  List<Integer> copies() {
    return List.of(PAGE, COPY).subList(0, format.copies);
  }

  byte[] toPage(Pages pages) {
    ByteBuffer page = ByteBuffer.allocate(pages.size()).order(ByteOrder.LITTLE_ENDIAN);
    page.put(MAGIC)
        .putInt(VERSION_AT, format.version)
        .putInt(PAGE_SIZE_AT, pages.size())
        .putInt(PAGES_AT, pages.count())
        .putInt(LOG_START_AT, logStart.get(0))
        .putLong(EPOCH_AT, epoch)
        .putLong(MOUNTS_AT, mounts)
        .putInt(CHECKSUM_AT, checksum(page, CHECKSUM_AT));
    if (format != LogFormat.ONE) {
      page.putInt(SECOND_START_AT, logStart.get(1));
      page.putInt(SECOND_CHECKSUM_AT, checksum(page, SECOND_CHECKSUM_AT));
    }
    return page.array();
  }

  private static boolean hasMagic(ByteBuffer page) {
    return page.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC));
  }

  private static boolean isSummed(ByteBuffer page, int upTo) {
    return page.getInt(upTo) == checksum(page, upTo);
  }

  private static int checksum(ByteBuffer page, int upTo) {
    CRC32C crc = new CRC32C();
    crc.update(page.slice(0, upTo));
    return (int) crc.getValue();
  }
}
