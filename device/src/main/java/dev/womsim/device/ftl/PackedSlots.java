package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.nand.Rules;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Slots of any length up to a page, end to end through a block's data areas. Each is a codec's data
 * bytes, less the erased ones at their end, and then its first spare bytes. A page's spare area is
 * a row of tags, one for each slot that ends in it, which give that slot's end and length.
 *
 * <p>A slot is programmed at once, with no buffer, so a page takes no more of them than its NOP.
 */
final class PackedSlots implements SlotIo {
  /** Ends and lengths are multiples of this. */
  private static final int GRAIN = 8;

  private static final int END_BITS = 14;
  private static final int TAIL = PlainCodec.SPARE_BYTES;

  private final Chip chip;
  private final SlotLayout layout;
  private final int pageSize;
  private final int tagsPerPage;
  private final int nop;
  private final byte[] weights;
  private final Tag tag = new Tag();
  private final byte[] found;
  private final byte[] record;

  /** What the page that is being filled should hold so far. */
  private final byte[] filling;

  // Where the next slot begins, and the tags and programs that its page has had.
  private int block;
  private int page;
  private int offset;
  private int tags;
  private int programs;

  /** The length of the slot that was set aside last. */
  private int length;

  private long crampedBytes;

  PackedSlots(Chip chip, SlotLayout layout) {
    int limit = chip.profile().rules().nop();
    this.chip = chip;
    this.layout = layout;
    this.pageSize = layout.geometry().pageSize();
    this.tagsPerPage = layout.tagsPerSlot();
    this.nop = limit == Rules.UNLIMITED ? Integer.MAX_VALUE : limit;
    this.weights = new byte[layout.slots()];
    this.found = new byte[layout.geometry().rawPageSize()];
    this.record = new byte[pageSize];
    this.filling = new byte[found.length];
  }

  @Override
  public void read(int slot, byte[] cells) {
    chip.read(layout.blockOf(slot), pageOf(slot), 0, found, 0, found.length);
    Arrays.fill(cells, Polarity.ERASED);
    if (!tag.parse(found, tagAt(slot % tagsPerPage)) || !isPossible(slot, tag)) {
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
    chip.read(layout.blockOf(slot), pageOf(slot), tagAt(slot % tagsPerPage), found, 0, Tag.SIZE);
    return into.parse(found, 0) && isPossible(slot, into);
  }

  @Override
  public String position(int slot) {
    return "block " + layout.blockOf(slot) + ", page " + pageOf(slot);
  }

  @Override
  public void adopt(IntStream tagged, IntPredicate valid) {
    tagged
        .filter(valid)
        .forEach(slot -> weigh(slot, readTag(slot, tag) ? lengthIn(tag) : pageSize));
  }

  @Override
  public void open(int erased) {
    block = erased;
    turnTo(0);
  }

  @Override
  public void resume(int used) {
    int pages = layout.geometry().pagesPerBlock();
    while (pages > 0 && Polarity.isErased(chip.read(used, pages - 1), 0, found.length)) {
      pages--;
    }
    block = used;
    turnTo(pages);
  }

  @Override
  public int room() {
    return layout.geometry().pagesPerBlock() - page - (programs > 0 ? 1 : 0);
  }

  /** The cursor moves here, so that {@link #room} is right whether or not the placing succeeds. */
  @Override
  public int next(byte[] cells) {
    length = lengthOf(cells);
    if (programs == nop
        || offset == pageSize
        || (tags >= tagsPerPage && offset + length <= pageSize)) {
      crampedBytes += pageSize - offset;
      turnTo(page + 1);
    }
    offset += length;
    if (offset > pageSize) {
      int end = offset - pageSize;
      turnTo(page + 1);
      offset = end;
    }
    int slot = block * layout.slotsPerBlock() + page * tagsPerPage + tags;
    tags += length == pageSize ? 2 : 1;
    programs++;
    weigh(slot, length);
    return slot;
  }

  @Override
  public int nextInRest(byte[] cells) {
    if (programs == 0 || room() > 0) {
      return NONE;
    }
    boolean cramped = programs == nop || tags >= tagsPerPage;
    if (!cramped && offset + lengthOf(cells) <= pageSize) {
      return next(cells);
    }
    crampedBytes += cramped ? pageSize - offset : 0;
    forget(block);
    return NONE;
  }

  @Override
  public long crampedBytes() {
    return crampedBytes;
  }

  @Override
  public void forget(int gone) {
    if (gone == block) {
      turnTo(layout.geometry().pagesPerBlock());
    }
  }

  @Override
  public void place(int slot, byte[] cells, int key, long sequence, boolean lost) {
    System.arraycopy(cells, 0, record, 0, length);
    int tagAt = tagAt(slot % tagsPerPage);
    int end = tagAt + Tag.SIZE;
    if (length == pageSize) {
      System.arraycopy(cells, pageSize, filling, tailOfWholePage(), TAIL);
      end += TAIL;
    } else {
      System.arraycopy(cells, pageSize, record, length - TAIL, TAIL);
    }
    int head = Math.max(0, length - offset);
    int start = offset - (length - head);
    System.arraycopy(record, head, filling, start, length - head);
    tag.write(
        key,
        sequence,
        layout.shape() | ((length / GRAIN) << END_BITS) | (offset / GRAIN),
        lost,
        filling,
        tagAt);
    if (head > 0) {
      program(page - 1, pageSize - head, record, 0, head);
    }
    program(page, start, filling, start, end - start);
  }

  @Override
  public int weightOf(int slot) {
    return weights[slot];
  }

  /** A program reaches over earlier tags and erased bytes. One that has flipped must stay so. */
  private void program(int into, int column, byte[] bytes, int from, int count) {
    try {
      chip.program(block, into, column, bytes, from, count);
    } catch (ProgramRefusedException e) {
      chip.read(block, into, column, found, 0, count);
      for (int i = 0; i < count; i++) {
        bytes[from + i] &= found[i];
      }
      chip.program(block, into, column, bytes, from, count);
    }
  }

  private int lengthOf(byte[] cells) {
    int used = pageSize;
    while (used > 0 && cells[used - 1] == Polarity.ERASED) {
      used--;
    }
    return Math.min(pageSize, (used + TAIL + GRAIN - 1) / GRAIN * GRAIN);
  }

  private void turnTo(int erased) {
    page = erased;
    offset = 0;
    tags = 0;
    programs = 0;
    Arrays.fill(filling, Polarity.ERASED);
  }

  /** A slot takes its bytes, or else its share of a page's tags or programs. */
  private void weigh(int slot, int bytes) {
    int byShare = ceilDiv(SlotLayout.PACKED_WEIGHT, Math.min(tagsPerPage, nop));
    weights[slot] = (byte) Math.max(byShare, ceilDiv(bytes * SlotLayout.PACKED_WEIGHT, pageSize));
  }

  private boolean isPossible(int slot, Tag parsed) {
    return SlotLayout.kindOf(parsed.shape()) == SlotLayout.Kind.PACKED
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

  private int pageOf(int slot) {
    return slot % layout.slotsPerBlock() / tagsPerPage;
  }

  /** Tags overlap in the two bytes that each leaves alone. */
  private int tagAt(int index) {
    return pageSize + index * Tag.USED;
  }

  /**
   * A slot as long as a page is always the first to end in its page, and has its tail after its
   * tag.
   */
  private int tailOfWholePage() {
    return pageSize + Tag.SIZE;
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
