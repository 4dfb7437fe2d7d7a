package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * Moves a slot between the chip and a codec's array.
 *
 * <p>It works on the slot's <em>span</em>: its data bytes, then all up to the end of its spare
 * bytes. So each page takes one operation, pages go in ascending order, and the tag, which makes a
 * slot count, is in the last program. A page in which nothing changes is not programmed.
 */
final class SlotIo {
  enum Rewrite {
    DONE,
    /** No cell had to change. */
    NEEDLESS,
    /** The chip's rules do not allow it, and nothing was programmed. */
    FORBIDDEN
  }

  private final Chip chip;
  private final SlotLayout layout;
  private final ProgramBudget budget;
  private final int pageSize;
  private final Tag tag = new Tag();
  private final byte[] found;
  private final byte[] wanted;

  // Where the slot in hand lies on the chip.
  private int block;
  private int firstPage;
  private int firstColumn;
  private int lastPage;

  // Where its parts lie in the span.
  private int tagAt;
  private int spareAt;
  private int spanSize;

  SlotIo(Chip chip, SlotLayout layout) {
    this.chip = chip;
    this.layout = layout;
    this.budget = new ProgramBudget(chip.profile());
    this.pageSize = layout.geometry().pageSize();
    this.found = new byte[layout.stride() + layout.geometry().rawPageSize()];
    this.wanted = new byte[found.length];
  }

  void read(int slot, byte[] cells) {
    locate(slot);
    load(0, spanSize);
    System.arraycopy(found, 0, cells, 0, layout.dataBytes());
    System.arraycopy(found, spareAt, cells, layout.dataBytes(), layout.spareBytes());
  }

  /** Reads a slot's tag alone, and tells whether it has one. */
  boolean readTag(int slot, Tag into) {
    locate(slot);
    load(tagAt, tagAt + Tag.SIZE);
    return into.parse(found, tagAt) && into.slotBytes() == layout.dataBytes();
  }

  boolean isErased(int slot) {
    locate(slot);
    load(0, spanSize);
    return Polarity.isErased(found, 0, spanSize);
  }

  /** Tells whether the rules leave any hope for a rewrite, which would change the spare bytes. */
  boolean mayRewrite(int slot) {
    locate(slot);
    return budget.allowsRewrite(block, lastPage);
  }

  /** Programs the slot that was read last. */
  Rewrite rewrite(byte[] cells) {
    overlay(cells);
    for (int page = firstPage; page <= lastPage; page++) {
      if (!budget.allowsRewrite(block, page) && changes(page)) {
        return Rewrite.FORBIDDEN;
      }
    }
    return programChanges() ? Rewrite.DONE : Rewrite.NEEDLESS;
  }

  /** Programs an erased slot, after which its block has only erased ones. */
  void place(int slot, byte[] cells, int key, long sequence, boolean lost) {
    locate(slot);
    Arrays.fill(found, 0, spanSize, Polarity.ERASED);
    overlay(cells);
    tag.write(key, sequence, layout.dataBytes(), lost, wanted, tagAt);

    int index = slot % layout.slotsPerBlock();
    boolean sharesFirst = index > 0 && firstColumn > 0;
    for (int page = firstPage + (sharesFirst ? 1 : 0); page <= lastPage; page++) {
      budget.begin(block, page);
    }
    if (sharesFirst) {
      budget.adjust(block, firstPage, 1);
    }
    if (index + 1 < layout.slotsPerBlock() && layout.startOf(slot + 1) % pageSize != 0) {
      budget.adjust(block, lastPage, -1);
    }
    programChanges();
  }

  /** Names the place of a slot. */
  String position(int slot) {
    return "block " + layout.blockOf(slot) + ", page " + layout.startOf(slot) / pageSize;
  }

  private void load(int from, int to) {
    for (int page = firstPage; page <= lastPage; page++) {
      int start = Math.max(from, start(page));
      int end = Math.min(to, end(page));
      if (start < end) {
        chip.read(block, page, column(page) + start - start(page), found, start, end - start);
      }
    }
  }

  private void overlay(byte[] cells) {
    int data = layout.dataBytes();
    System.arraycopy(cells, 0, wanted, 0, data);
    System.arraycopy(found, data, wanted, data, spanSize - data);
    System.arraycopy(cells, data, wanted, spareAt, layout.spareBytes());
  }

  private boolean changes(int page) {
    return !Arrays.equals(found, start(page), end(page), wanted, start(page), end(page));
  }

  private boolean programChanges() {
    boolean changed = false;
    for (int page = firstPage; page <= lastPage; page++) {
      if (changes(page)) {
        budget.spend(block, page);
        chip.program(block, page, column(page), wanted, start(page), end(page) - start(page));
        changed = true;
      }
    }
    return changed;
  }

  private void locate(int slot) {
    long start = layout.startOf(slot);
    block = layout.blockOf(slot);
    firstPage = (int) (start / pageSize);
    firstColumn = (int) (start % pageSize);
    lastPage = (int) ((start + layout.stride() - 1) / pageSize);
    if (layout.isInline()) {
      spareAt = layout.dataBytes();
      tagAt = spareAt + layout.spareBytes();
      spanSize = layout.stride();
    } else {
      tagAt = (lastPage - firstPage + 1) * pageSize - firstColumn;
      spareAt = tagAt + Tag.SIZE;
      spanSize = spareAt + layout.spareBytes();
    }
  }

  private int column(int page) {
    return page == firstPage ? firstColumn : 0;
  }

  /** Returns where a page's part of the span begins. */
  private int start(int page) {
    return page == firstPage ? 0 : (page - firstPage) * pageSize - firstColumn;
  }

  private int end(int page) {
    return page == lastPage ? spanSize : start(page + 1);
  }
}
