package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * Fixed slots with their contents and tags.
 *
 * <p>It works on a slot's {@linkplain SlotSpan span}. So each page takes one operation, pages go in
 * ascending order, and the tag, which makes a slot count, is in the last program. A page in which
 * nothing changes is not programmed.
 */
final class StoredSlots extends FixedSlots implements StoredIo {
  private final int shape;
  private final Tag tag = new Tag();
  private final Runnable programRewrite = this::programRewrite;
  private final byte[] erased;
  private final byte[] found;
  private final byte[] wanted;
  private boolean reprogrammedBytes;

  /** Takes the shape that its tags are to have. */
  StoredSlots(Chip chip, SlotLayout layout, int shape) {
    super(chip, layout);
    this.shape = shape;
    this.found = new byte[layout.stride() + layout.geometry().rawPageSize()];
    this.wanted = new byte[found.length];
    this.erased = new byte[found.length];
    Arrays.fill(erased, Polarity.ERASED);
  }

  @Override
  public void read(int slot, byte[] cells) {
    span.locate(slot);
    load(0, span.size());
    System.arraycopy(found, 0, cells, 0, layout.dataBytes());
    System.arraycopy(found, span.spareAt(), cells, layout.dataBytes(), layout.spareBytes());
  }

  @Override
  public boolean readTag(int slot, Tag into) {
    span.locate(slot);
    load(span.tagAt(), span.tagAt() + Tag.SIZE);
    return into.parse(found, span.tagAt()) && into.shape() == shape;
  }

  @Override
  public void resume(int used) {
    int end = (used + 1) * layout.slotsPerBlock();
    int free = 0;
    while (free < layout.slotsPerBlock() && isErased(end - 1 - free)) {
      free++;
    }
    leave(used, free);
  }

  @Override
  public Rewrite rewrite(byte[] cells) {
    overlay(found, cells);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      if (!budget.allowsRewrite(span.block(), page) && changes(found, page)) {
        return Rewrite.FORBIDDEN;
      }
    }
    if (Arrays.equals(found, 0, span.size(), wanted, 0, span.size())) {
      return Rewrite.NEEDLESS;
    }
    reprogrammedBytes = reprogrammedBytes || changesProgrammedByte();
    if (span.firstPage() == span.lastPage()) {
      programRewrite();
    } else {
      // Half a rewrite is neither the old contents nor the new.
      chip.together(programRewrite);
    }
    return Rewrite.DONE;
  }

  @Override
  public void place(int slot, byte[] cells, int key, long sequence, boolean lost) {
    span.locate(slot);
    overlay(erased, cells);
    tag.write(key, sequence, shape, lost, wanted, span.tagAt());
    budget.begin(span);
    programChanges(erased);
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return reprogrammedBytes;
  }

  /** Leaps from each change to the end of the erased bytes that it lies in. */
  private boolean changesProgrammedByte() {
    int size = span.size();
    for (int at = nextDifference(wanted, 0); at < size; ) {
      if (found[at] != Polarity.ERASED) {
        return true;
      }
      at = nextDifference(wanted, nextDifference(erased, at));
    }
    return false;
  }

  /** Returns where the bytes that were found next differ from others, or the end of the span. */
  private int nextDifference(byte[] other, int from) {
    int offset = Arrays.mismatch(found, from, span.size(), other, from, span.size());
    return offset < 0 ? span.size() : from + offset;
  }

  private boolean isErased(int slot) {
    span.locate(slot);
    load(0, span.size());
    return Polarity.isErased(found, 0, span.size());
  }

  private void load(int from, int to) {
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      int start = Math.max(from, span.start(page));
      int end = Math.min(to, span.end(page));
      if (start < end) {
        int column = span.column(page) + start - span.start(page);
        chip.read(span.block(), page, column, found, start, end - start);
      }
    }
  }

  private void overlay(byte[] old, byte[] cells) {
    int data = layout.dataBytes();
    System.arraycopy(cells, 0, wanted, 0, data);
    System.arraycopy(old, data, wanted, data, span.size() - data);
    System.arraycopy(cells, data, wanted, span.spareAt(), layout.spareBytes());
  }

  private boolean changes(byte[] old, int page) {
    int start = span.start(page);
    return !Arrays.equals(old, start, span.end(page), wanted, start, span.end(page));
  }

  private void programRewrite() {
    programChanges(found);
  }

  private void programChanges(byte[] old) {
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      if (changes(old, page)) {
        int start = span.start(page);
        budget.spend(span.block(), page);
        chip.program(span.block(), page, span.column(page), wanted, start, span.end(page) - start);
      }
    }
  }
}
