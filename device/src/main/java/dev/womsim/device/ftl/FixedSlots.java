package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * Slots of one size, one after the other.
 *
 * <p>It works on a slot's <em>span</em>: its data bytes, then all up to the end of its spare bytes.
 * So each page takes one operation, pages go in ascending order, and the tag, which makes a slot
 * count, is in the last program. A page in which nothing changes is not programmed.
 */
final class FixedSlots implements SlotIo {
  private final Chip chip;
  private final SlotLayout layout;
  private final ProgramBudget budget;
  private final int shape;
  private final int pageSize;
  private final Tag tag = new Tag();
  private final byte[] found;
  private final byte[] wanted;

  // What is left of the open block.
  private int nextSlot;
  private int room;

  // Where the slot in hand lies on the chip.
  private int block;
  private int firstPage;
  private int firstColumn;
  private int lastPage;

  // Where its parts lie in the span.
  private int tagAt;
  private int spareAt;
  private int spanSize;

  /** Takes the shape that its tags are to have. */
  FixedSlots(Chip chip, SlotLayout layout, int shape) {
    this.shape = shape;
    this.chip = chip;
    this.layout = layout;
    this.budget = new ProgramBudget(chip.profile());
    this.pageSize = layout.geometry().pageSize();
    this.found = new byte[layout.stride() + layout.geometry().rawPageSize()];
    this.wanted = new byte[found.length];
  }

  @Override
  public void read(int slot, byte[] cells) {
    locate(slot);
    load(0, spanSize);
    System.arraycopy(found, 0, cells, 0, layout.dataBytes());
    System.arraycopy(found, spareAt, cells, layout.dataBytes(), layout.spareBytes());
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    locate(slot);
    load(tagAt, tagAt + Tag.SIZE);
    return into.parse(found, tagAt) && into.shape() == shape;
  }

  @Override
  public void open(int erased) {
    nextSlot = erased * layout.slotsPerBlock();
    room = layout.slotsPerBlock();
  }

  @Override
  public void resume(int used) {
    nextSlot = (used + 1) * layout.slotsPerBlock();
    for (room = 0; room < layout.slotsPerBlock() && isErased(nextSlot - 1); room++) {
      nextSlot--;
    }
  }

  @Override
  public int room() {
    return room;
  }

  @Override
  public int next(byte[] cells) {
    room--;
    return nextSlot++;
  }

  private boolean isErased(int slot) {
    locate(slot);
    load(0, spanSize);
    return Polarity.isErased(found, 0, spanSize);
  }

  @Override
  public boolean mayRewrite(int slot) {
    locate(slot);
    return budget.allowsRewrite(block, lastPage);
  }

  @Override
  public Rewrite rewrite(byte[] cells) {
    overlay(cells);
    for (int page = firstPage; page <= lastPage; page++) {
      if (!budget.allowsRewrite(block, page) && changes(page)) {
        return Rewrite.FORBIDDEN;
      }
    }
    if (Arrays.equals(found, 0, spanSize, wanted, 0, spanSize)) {
      return Rewrite.NEEDLESS;
    }
    if (firstPage == lastPage) {
      programChanges();
    } else {
      // Half a rewrite is neither the old contents nor the new.
      chip.together(this::programChanges);
    }
    return Rewrite.DONE;
  }

  @Override
  public void place(int slot, byte[] cells, int key, long sequence, boolean lost) {
    locate(slot);
    Arrays.fill(found, 0, spanSize, Polarity.ERASED);
    overlay(cells);
    tag.write(key, sequence, shape, lost, wanted, tagAt);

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

  @Override
  public String position(int slot) {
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

  private void programChanges() {
    for (int page = firstPage; page <= lastPage; page++) {
      if (changes(page)) {
        budget.spend(block, page);
        chip.program(block, page, column(page), wanted, start(page), end(page) - start(page));
      }
    }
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
