package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * The sizes of packed slots and of their pages. A <em>message</em> is a codec's data bytes, less
 * the erased ones at their end, and then its checksum. A <em>record</em> is that with any parity.
 * The longest is a page long, and has the rest of its bytes after its tag.
 *
 * @param pages as the slots see them. Under ECC, spare bytes that tags do not need count as data
 *     area
 */
record Records(Geometry pages, int dataBytes, ParitySizes parity) {
  /** Ends and lengths are multiples of this. */
  static final int GRAIN = 8;

  static final int CHECKSUM_BYTES = PlainSlot.SPARE_BYTES;

  /**
   * The longest record, in a layout that needs the top bit of the length to tell it from another.
   */
  static final int MOST_BYTES_IN_VARIANTS = 1 << 15;

  /** The weight of a slot as long as a page. */
  static final int PAGE_WEIGHT = 32;

  /** The last spare bytes of a block's first page count the times that it has started over. */
  static final int MARKS = 2;

  /** Takes the tags that a spare area is to keep room for. */
  static Records on(Geometry chip, int dataBytes, ParitySizes parity, int wantedTags) {
    int left =
        chip.spareSize() - Tag.SIZE - wantedTags * (Tag.USED + parity.ofField()) + Tag.USED - MARKS;
    int most =
        Math.min(
            parity.ofRun(dataBytes + CHECKSUM_BYTES), MOST_BYTES_IN_VARIANTS - chip.pageSize());
    int moved = Math.max(0, Math.min(most, left)) / GRAIN * GRAIN;
    return new Records(
        new Geometry(
            chip.blocks(), chip.pagesPerBlock(), chip.pageSize() + moved, chip.spareSize() - moved),
        dataBytes,
        parity);
  }

  int pageSize() {
    return pages.pageSize();
  }

  /** Returns the length of the record for so many data bytes. */
  int lengthFor(int usedBytes) {
    int message = usedBytes + CHECKSUM_BYTES;
    int length = roundUp(message + parity.ofRun(message));
    return length >= pageSize() || parity.runIn(length) > dataBytes ? pageSize() : length;
  }

  int messageIn(int length) {
    return length == pageSize()
        ? dataBytes + CHECKSUM_BYTES
        : Math.min(dataBytes, parity.runIn(length));
  }

  /** Returns the bytes that the longest record has after its tag. */
  int restOfLongest() {
    return messageIn(pageSize()) + parity.ofRun(messageIn(pageSize())) - pageSize();
  }

  /**
   * Returns the bytes from one tag of a spare area to the next. They overlap in the two that each
   * leaves alone.
   */
  int tagPitch() {
    return Tag.USED + parity.ofField();
  }

  int tagSize() {
    return Tag.SIZE + parity.ofField();
  }

  /** Returns the tags whose room a record takes in a spare area. */
  int tagsOf(int length) {
    return length == pageSize() ? 1 + (restOfLongest() + tagPitch() - 1) / tagPitch() : 1;
  }

  /** Returns how many tags fit into a spare area, but for some bytes at its end. */
  int spareTags(int keptBytes) {
    return Math.max(
        1, Math.min(PAGE_WEIGHT, 1 + (pages.spareSize() - keptBytes - tagSize()) / tagPitch()));
  }

  /** Returns the bytes of data area that an overflow tag takes. */
  int overflowRoom() {
    return roundUp(tagSize());
  }

  /** Returns the spare bytes that the chip needs, with that many for tags after the first. */
  int leastSpareSize(int further) {
    return pageSize() - dataBytes + tagSize() + Math.max(restOfLongest(), further);
  }

  /** Makes the message of some cells. */
  void pack(byte[] cells, int message, byte[] into) {
    System.arraycopy(cells, 0, into, 0, message - CHECKSUM_BYTES);
    System.arraycopy(cells, dataBytes, into, message - CHECKSUM_BYTES, CHECKSUM_BYTES);
  }

  void unpack(byte[] from, int message, byte[] cells) {
    int used = Math.max(0, message - CHECKSUM_BYTES);
    System.arraycopy(from, 0, cells, 0, used);
    Arrays.fill(cells, used, cells.length, Polarity.ERASED);
    System.arraycopy(from, used, cells, dataBytes, message - used);
  }

  private static int roundUp(int bytes) {
    return (bytes + GRAIN - 1) / GRAIN * GRAIN;
  }
}
