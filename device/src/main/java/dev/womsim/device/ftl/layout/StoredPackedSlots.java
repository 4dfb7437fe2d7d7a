package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.ProgramRefusedException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Packed slots with their contents. Each is a codec's data bytes, less the erased ones at their
 * end, and then its first spare bytes. Its tag gives its end and its length.
 */
final class StoredPackedSlots extends PackedSlots implements StoredSlots {
  private static final int END_BITS = 14;

  private final Tag tag = new Tag();
  private final byte[] found;
  private final byte[] record;

  StoredPackedSlots(Chip chip, SlotLayout layout) {
    super(chip, layout);
    this.found = new byte[layout.geometry().rawPageSize()];
    this.record = new byte[pageSize];
  }

  @Override
  public SlotBuffer newBuffer() {
    return new SlotBuffer(layout.newCells(), new byte[0]);
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    byte[] cells = into.cells();
    chip.read(layout.blockOf(slot), pageOf(slot), 0, found, 0, found.length);
    Arrays.fill(cells, Polarity.ERASED);
    if (!tag.parse(found, tagAt(slot)) || !isPossible(slot, tag)) {
      return;
    }
    int size = lengthIn(tag);
    int head = Math.max(0, size - endIn(tag));
    if (head > 0) {
      chip.read(layout.blockOf(slot), pageOf(slot) - 1, pageSize - head, cells, 0, head);
    }
    System.arraycopy(found, endIn(tag) - (size - head), cells, head, size - head);
    if (size == pageSize) {
      System.arraycopy(found, tailOfWholePage(), cells, pageSize, TAIL);
    } else {
      System.arraycopy(cells, size - TAIL, cells, pageSize, TAIL);
      Arrays.fill(cells, size - TAIL, size, Polarity.ERASED);
    }
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    chip.read(layout.blockOf(slot), pageOf(slot), tagAt(slot), found, 0, Tag.SIZE);
    return into.parse(found, 0) && isPossible(slot, into);
  }

  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    tagged
        .filter(valid)
        .forEach(slot -> weigh(slot, readTag(slot, tag) ? lengthIn(tag) : pageSize));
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

  /** A program reaches over earlier tags and erased bytes. One that has flipped must stay so. */
  private void programOver(int block, int page, int column, byte[] bytes, int from, int count) {
    try {
      chip.program(block, page, column, bytes, from, count);
    } catch (ProgramRefusedException e) {
      chip.read(block, page, column, found, 0, count);
      for (int i = 0; i < count; i++) {
        bytes[from + i] &= found[i];
      }
      chip.program(block, page, column, bytes, from, count);
    }
  }

  private boolean isPossible(int slot, Tag parsed) {
    return Tag.layoutIn(parsed.shape()) == Tag.PACKED
        && endIn(parsed) <= pageSize
        && lengthIn(parsed) >= GRAIN
        && lengthIn(parsed) <= (pageOf(slot) == 0 ? endIn(parsed) : pageSize);
  }

  private static int endIn(Tag parsed) {
    return (parsed.shape() & ((1 << END_BITS) - 1)) * GRAIN;
  }

  private static int lengthIn(Tag parsed) {
    return (parsed.shape() >> END_BITS & ((1 << END_BITS) - 1)) * GRAIN;
  }

  /** Tags overlap in the two bytes that each leaves alone. */
  private int tagAt(int slot) {
    return pageSize + slot % tagsPerPage * Tag.USED;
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
    public void program(int slot, byte[] cells, int key, long sequence, int flags) {
      int length = length();
      System.arraycopy(cells, 0, record, 0, length);
      int last = tagAt(slot) + Tag.SIZE;
      if (length == pageSize) {
        System.arraycopy(cells, pageSize, filling, tailOfWholePage(), TAIL);
        last += TAIL;
      } else {
        System.arraycopy(cells, pageSize, record, length - TAIL, TAIL);
      }
      int head = Math.max(0, length - end());
      int start = end() - (length - head);
      System.arraycopy(record, head, filling, start, length - head);
      int shape = layout.shape() | ((length / GRAIN) << END_BITS) | (end() / GRAIN);
      tag.write(key, sequence, shape, flags, filling, tagAt(slot));
      if (head > 0) {
        programOver(layout.blockOf(slot), pageOf(slot) - 1, pageSize - head, record, 0, head);
      }
      programOver(layout.blockOf(slot), pageOf(slot), start, filling, start, last - start);
    }

    @Override
    void pageTurned() {
      Arrays.fill(filling, Polarity.ERASED);
    }
  }
}
