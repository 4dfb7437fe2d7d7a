package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.format.Scrambling;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.medium.Programs;
import dev.womsim.device.ftl.parity.Codewords;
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
 * Packed slots with their contents. Each is a {@linkplain Records record}, whose tag gives its end
 * and its length.
 */
class StoredPackedSlots extends PackedSlots implements StoredSlots {
  final Codewords codewords;
  final PackedTags tags;
  final Tag tag;
  final byte[] found;
  private final boolean scrambles;
  private final byte[] record;

  StoredPackedSlots(Chip chip, PackedPages layout) {
    this(chip, layout, chip.profile().controller().scrambles());
  }

  StoredPackedSlots(Chip chip, PackedPages layout, boolean scrambles) {
    super(chip, layout);
    this.scrambles = scrambles;
    this.codewords = Medium.codewordsOf(chip);
    this.tags = new PackedTags(layout, codewords);
    this.tag = new Tag(codewords);
    this.found = new byte[layout.geometry().rawPageSize()];
    this.record = new byte[pageSize + records.restOfLongest()];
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
    int from = index < layout.spareTags() ? tags.neededFrom(index) : 0;
    int to = index < layout.spareTags() ? tags.inSpare(index) + tag.size() : found.length;
    chip.read(layout.blockOf(slot), pageOf(slot), from, found, from, to - from);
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

  @Override
  public final Tag newTag() {
    return new Tag(codewords);
  }

  /** Under ECC a wrong bit has been put right already, or there are too many. */
  @Override
  public Source readSource(int slot, SlotBuffer into) {
    byte[] stored = new byte[into.cells().length];
    read(slot, stored, false);
    read(slot, into);
    return Source.masked(stored, into.cells());
  }

  private void read(int slot, byte[] cells, boolean unscrambled) {
    chip.read(layout.blockOf(slot), pageOf(slot), 0, found, 0, found.length);
    if (!tags.parse(found, pageOf(slot), indexOf(slot), tag)) {
      Arrays.fill(cells, Polarity.ERASED);
      return;
    }
    int size = tags.lengthIn(tag);
    int end = tags.endIn(tag);
    int head = Math.max(0, size - end);
    int message = records.messageIn(size);
    if (head > 0) {
      chip.read(layout.blockOf(slot), pageOf(slot) - 1, pageSize - head, record, 0, head);
    }
    System.arraycopy(found, end - (size - head), record, head, size - head);
    if (size == pageSize) {
      System.arraycopy(found, restAt(), record, pageSize, records.restOfLongest());
    }
    if (!codewords.correctRun(record, 0, message, record, message)) {
      Codewords.spoil(record, 0);
    }
    if (unscrambled) {
      scramble(message, slot, end);
    }
    records.unpack(record, message, cells);
  }

  /** Turns the message in hand into what is stored, or back. */
  private void scramble(int message, int slot, int end) {
    if (scrambles) {
      Scrambling.apply(
          record, Math.min(message, records.dataBytes()), layout.blockOf(slot), pageOf(slot), end);
    }
  }

  /** The longest record is always the first to end in its page. */
  private int restAt() {
    return pageSize + records.tagSize();
  }

  private final class StoredCursor extends PackedCursor {
    /** What the page that is being filled should hold so far. */
    private final byte[] filling = new byte[found.length];

    @Override
    void programInBlock(int slot, byte[] cells, int key, long sequence, int flags) {
      int length = length();
      int message = records.messageIn(length);
      records.pack(cells, message, record);
      scramble(message, slot, end());
      Arrays.fill(record, message, Math.max(message, length), Polarity.ERASED);
      codewords.protectRun(record, 0, message, record, message);
      int head = Math.max(0, length - end());
      int start = end() - (length - head);
      System.arraycopy(record, head, filling, start, length - head);
      int tagAt = tags.inSpare(indexOf(slot));
      int last = tagAt + tag.size();
      if (indexOf(slot) >= layout.spareTags()) {
        start -= records.overflowRoom();
        tagAt = start;
        last = pageSize + tag.size();
        tags.markOverflow(filling);
      } else if (length == pageSize) {
        System.arraycopy(record, pageSize, filling, restAt(), records.restOfLongest());
        last += records.restOfLongest();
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
