package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Polarity;

/**
 * Fixed slots with nothing in them. Each takes the chip's operations that a stored one would, but
 * of no bytes, and as many writes as its estimate says.
 */
final class CountedSlots extends FixedSlots {
  private final byte rewrites;

  /** The rewrites that each slot has left, unsigned; empty if none has any. */
  private final byte[] left;

  private int slotRead;

  CountedSlots(Chip chip, SlotLayout layout, SlotEstimate estimate) {
    super(chip, layout);
    this.rewrites = (byte) (estimate.writes() - 1);
    this.left = new byte[rewrites == 0 ? 0 : layout.slots()];
  }

  @Override
  public void read(int slot, byte[] cells) {
    slotRead = slot;
    span.locate(slot);
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      chip.read(span.block(), page, 0, cells, 0, 0);
    }
  }

  @Override
  public Rewrite rewrite(byte[] cells) {
    if (rewrites == 0 || left[slotRead] == 0) {
      return Rewrite.FORBIDDEN;
    }
    for (int page = span.firstPage(); page <= span.lastPage(); page++) {
      if (!budget.allowsRewrite(span.block(), page)) {
        return Rewrite.FORBIDDEN;
      }
    }
    left[slotRead]--;
    programAll(cells);
    return Rewrite.DONE;
  }

  @Override
  public void place(int slot, byte[] cells, int key, long sequence, boolean lost) {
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
