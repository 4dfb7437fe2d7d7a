package dev.womsim.fs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The bytes of all metadata, in a chain of pages that begins at the superblock.
 *
 * <p>The drive writes a page wholly or not at all. So each change here first fills pages that
 * nothing points to, and takes effect with the one write that links them in. The chain thus never
 * has a torn end, and whatever fails a checksum is damage.
 */
final class Log {
  private static final int NEXT_AT = 0;
  private static final int LENGTH_AT = 4;
  private static final int CHECKSUM_AT = 6;
  private static final int HEADER = 10;

  /** Can stand for no page, since it is the superblock's. */
  private static final int END = Superblock.PAGE;

  private final Pages pages;
  private final List<Integer> chain = new ArrayList<>();
  private Superblock superblock = new Superblock(END, 0, 0);

  /** What the last page holds. */
  private byte[] tail = new byte[0];

  /** Returns a log that must be {@linkplain #load loaded} or {@linkplain #replace replaced}. */
  Log(Pages pages) {
    this.pages = pages;
  }

  /** Returns how many pages so many bytes of log fill. */
  static long pagesFor(long bytes, int pageSize) {
    return (bytes + pageSize - HEADER - 1) / (pageSize - HEADER);
  }

  /**
   * Claims the log's pages, which also ends a chain that runs in a circle, and returns its bytes.
   */
  byte[] load() throws IOException {
    superblock = Superblock.readFrom(pages);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int next = superblock.logStart();
    do {
      pages.claim(new Run(next, 1));
      ByteBuffer page = pages.readVital(next);
      int length = page.getChar(LENGTH_AT);
      Damage.unless(
          length <= room()
              && page.getInt(CHECKSUM_AT) == checksum(page, superblock.epoch(), chain.size()),
          "page " + next + " of the drive is not the log's");
      chain.add(next);
      tail = new byte[length];
      page.get(HEADER, tail);
      all.writeBytes(tail);
      next = page.getInt(NEXT_AT);
    } while (next != END);
    return all.toByteArray();
  }

  List<Integer> chain() {
    return List.copyOf(chain);
  }

  int length() {
    return chain.size();
  }

  long lengthWith(int moreBytes) {
    return chain.size() - 1 + pagesFor((long) tail.length + moreBytes, pages.size());
  }

  void append(byte[] bytes) {
    int last = chain.size() - 1;
    chain.addAll(Run.pagesOf(pages.take((int) lengthWith(bytes.length) - chain.size())));
    byte[] joined = ByteBuffer.allocate(tail.length + bytes.length).put(tail).put(bytes).array();
    writeFrom(last, joined, superblock.epoch());
  }

  /** Begins a new log with these bytes, and frees the old one. */
  void replace(byte[] bytes) {
    List<Integer> old = chain();
    chain.clear();
    chain.addAll(Run.pagesOf(pages.take((int) pagesFor(bytes.length, pages.size()))));
    long epoch = superblock.epoch() + 1;
    writeFrom(0, bytes, epoch);
    point(new Superblock(chain.get(0), epoch, superblock.mounts()));
    old.forEach(page -> pages.release(new Run(page, 1)));
  }

  long mounts() {
    return superblock.mounts();
  }

  void countMount() {
    point(new Superblock(superblock.logStart(), superblock.epoch(), superblock.mounts() + 1));
  }

  private void point(Superblock next) {
    next.writeTo(pages);
    superblock = next;
  }

  /** Writes the chain's pages from one on, and that one last. */
  private void writeFrom(int first, byte[] bytes, long epoch) {
    int last = chain.size() - 1;
    for (int place = last; place >= first; place--) {
      int from = (place - first) * room();
      int length = Math.min(room(), bytes.length - from);
      ByteBuffer page = ByteBuffer.allocate(pages.size()).order(ByteOrder.LITTLE_ENDIAN);
      page.putInt(NEXT_AT, place == last ? END : chain.get(place + 1))
          .putChar(LENGTH_AT, (char) length)
          .put(HEADER, bytes, from, length)
          .putInt(CHECKSUM_AT, checksum(page, epoch, place));
      pages.write(chain.get(place), page.array());
    }
    tail = Arrays.copyOfRange(bytes, (last - first) * room(), bytes.length);
  }

  private int room() {
    return pages.size() - HEADER;
  }

  private static int checksum(ByteBuffer page, long epoch, int place) {
    ByteBuffer seed = ByteBuffer.allocate(Long.BYTES + Integer.BYTES);
    CRC32C crc = new CRC32C();
    crc.update(seed.order(ByteOrder.LITTLE_ENDIAN).putLong(epoch).putInt(place).flip());
    crc.update(page.slice(0, CHECKSUM_AT));
    crc.update(page.slice(HEADER, page.getChar(LENGTH_AT)));
    return (int) crc.getValue();
  }
}
