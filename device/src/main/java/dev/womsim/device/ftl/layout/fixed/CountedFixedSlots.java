package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;

/**
 * Fixed slots with nothing in them. Each takes the chip's operations that a stored one would, but
 * of no bytes, and as many writes as its estimate says.
 */
final class CountedFixedSlots extends FixedSlots {
  private final byte rewrites;

  /** The rewrites that each slot has left, unsigned; empty if none has any. */
  private final byte[] left;

  private final boolean coded;
  private boolean rewritten;

  CountedFixedSlots(Chip chip, SlotLayout layout, int writes, boolean coded) {
    super(chip, layout);
    this.rewrites = (byte) (writes - 1);
    this.left = new byte[rewrites == 0 ? 0 : layout.slots()];
    this.coded = coded;
  }

  @Override
  public SlotBuffer newBuffer() {
    return new SlotBuffer(new byte[0], new byte[0]);
  }

  @Override
  public boolean needsRecords() {
    return !span.isOnePage();
  }

  @Override
  public boolean hasReprogrammedBytes() {
    return coded && rewritten;
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    span.locate(slot);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      chip.read(span.block(), page, 0, into.cells(), 0, 0);
    }
  }

  @Override
  public Rewrite rewrite(int slot, SlotBuffer found, byte[] cells) {
    if (rewrites == 0 || left[slot] == 0) {
      return Rewrite.FORBIDDEN;
    }
    span.locate(slot);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      if (!budget.allowsRewrite(span.block(), page)) {
        return Rewrite.FORBIDDEN;
      }
    }
    left[slot]--;
    programAll(cells);
    rewritten = true;
    return Rewrite.DONE;
  }

  @Override
  void place(int slot, byte[] cells, int key, long sequence, int flags) {
    span.locate(slot);
    if (rewrites != 0) {
      left[slot] = rewrites;
    }
    budget.begin(span);
    programAll(cells);
  }

  private void programAll(byte[] cells) {
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      if (cells.length == 0 || !leavesErased(page, cells)) {
        budget.spend(span.block(), page);
        chip.program(span.block(), page, 0, cells, 0, 0);
      }
    }
  }

  /** Only the drive's own records come with cells, and much of theirs is erased. */
  private boolean leavesErased(int page, byte[] cells) {
    return span.end(page) <= span.tagAt()
        && Polarity.isErased(cells, span.start(page), span.end(page) - span.start(page));
  }
}
