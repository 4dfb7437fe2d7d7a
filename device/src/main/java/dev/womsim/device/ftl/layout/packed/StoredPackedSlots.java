package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.Programs;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Packed slots with their contents. Each is a <em>record</em>: a codec's data bytes, less the
 * erased ones at their end, and then its first spare bytes. Its tag gives its end and its length.
 */
class StoredPackedSlots extends PackedSlots implements StoredSlots {
  /**
   * The longest record, in a layout that needs the top bit of the length to tell it from another.
   */
  static final int MOST_BYTES_IN_VARIANTS = 1 << 15;

  final PackedTags tags;
  final Tag tag = new Tag();
  final byte[] found;
  private final byte[] record;

  StoredPackedSlots(Chip chip, PackedPages layout) {
    super(chip, layout);
    this.tags = new PackedTags(layout);
    this.found = new byte[layout.geometry().rawPageSize()];
    this.record = new byte[pageSize + TAIL];
  }

  @Override
  public final SlotBuffer newBuffer() {
    return new SlotBuffer(layout.newCells(), new byte[0]);
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    read(slot, into.cells(), true);
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    int index = indexOf(slot);
    int from = index < layout.spareTags() ? tags.inSpare(index) : 0;
    int length = index < layout.spareTags() ? Tag.SIZE : found.length;
    chip.read(layout.blockOf(slot), pageOf(slot), from, found, from, length);
    return tags.parse(found, pageOf(slot), index, into);
  }

  @Override
  public final int afterUntagged(int slot) {
    int index = indexOf(slot);
    return index < layout.spareTags() || index >= layout.mostTags()
        ? slot + 1
        : slot - index + layout.mostTags();
  }

  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    tagged
        .filter(valid)
        .forEach(slot -> weigh(slot, readTag(slot, tag) ? tags.lengthIn(tag) : pageSize));
  }

  @Override
  public final List<String> findings() {
    return buffer == null ? List.of() : buffer.findings();
  }

  @Override
  public Cursor newCursor() {
    return new StoredCursor();
  }

  @Override
  public Cursor resume(int used) {
    int pages = layout.geometry().pagesPerBlock();
    while (pages > 0 && Polarity.isErased(chip.read(used, pages - 1), 0, found.length)) {
      pages--;
    }
    StoredCursor cursor = new StoredCursor();
    cursor.goOnAt(used, pages);
    return cursor;
  }

  /** Turns a record into what is stored, or back. */
  void scramble(byte[] bytes, int length, int slot, int end) {}

  final int indexOf(int slot) {
    return slot % layout.tagsPerSlot();
  }

  final void read(int slot, byte[] cells, boolean unscrambled) {
    chip.read(layout.blockOf(slot), pageOf(slot), 0, found, 0, found.length);
    if (!tags.parse(found, pageOf(slot), indexOf(slot), tag)) {
      Arrays.fill(cells, Polarity.ERASED);
      return;
    }
    int size = tags.lengthIn(tag);
    int end = tags.endIn(tag);
    int head = Math.max(0, size - end);
    if (head > 0) {
      chip.read(layout.blockOf(slot), pageOf(slot) - 1, pageSize - head, cells, 0, head);
    }
    System.arraycopy(found, end - (size - head), cells, head, size - head);
    if (size == pageSize) {
      System.arraycopy(found, tailOfWholePage(), cells, pageSize, TAIL);
    }
    if (unscrambled) {
      scramble(cells, size, slot, end);
    }
    unpack(cells, size);
  }

  /**
   * Makes the record of some cells. One as long as a page has their spare bytes beyond that length.
   */
  final void pack(byte[] cells, int length, byte[] into) {
    System.arraycopy(cells, 0, into, 0, length);
    System.arraycopy(cells, pageSize, into, length == pageSize ? length : length - TAIL, TAIL);
  }

  /** Undoes that, within one array. */
  final void unpack(byte[] cells, int length) {
    if (length < pageSize) {
      System.arraycopy(cells, length - TAIL, cells, pageSize, TAIL);
      Arrays.fill(cells, length - TAIL, pageSize, Polarity.ERASED);
    }
    Arrays.fill(cells, pageSize + TAIL, cells.length, Polarity.ERASED);
  }

  /**
   * A slot as long as a page is always the first to end in its page, and has its tail after its
   * tag.
   */
  private int tailOfWholePage() {
    return pageSize + Tag.SIZE;
  }

  private final class StoredCursor extends PackedCursor {
    /** What the page that is being filled should hold so far. */
    private final byte[] filling = new byte[found.length];

    @Override
    void programInBlock(int slot, byte[] cells, int key, long sequence, int flags) {
      int length = length();
      pack(cells, length, record);
      scramble(record, length, slot, end());
      int head = Math.max(0, length - end());
      int start = end() - (length - head);
      System.arraycopy(record, head, filling, start, length - head);
      int tagAt = tags.inSpare(indexOf(slot));
      int last = tagAt + Tag.SIZE;
      if (indexOf(slot) >= layout.spareTags()) {
        start -= TAG_ROOM;
        tagAt = start;
        last = pageSize + Tag.SIZE;
        tags.markOverflow(filling);
      } else if (length == pageSize) {
        System.arraycopy(record, pageSize, filling, tailOfWholePage(), TAIL);
        last += TAIL;
      }
      tag.write(key, sequence, tags.shapeOf(length, end()), flags, filling, tagAt);
      int block = layout.blockOf(slot);
      if (head > 0) {
        Programs.over(chip, block, pageOf(slot) - 1, pageSize - head, record, 0, head);
      }
      Programs.over(chip, block, pageOf(slot), start, filling, start, last - start);
    }

    @Override
    void pageTurned() {
      Arrays.fill(filling, Polarity.ERASED);
    }
  }
}
