package dev.womsim.device.ftl.slots;

import dev.womsim.device.nand.Chip;
import java.util.function.Supplier;

/** Real slots on a chip of two blocks, which are written in turn. No slot has to last. */
public final class ScratchSlots {
  public static final int BLOCKS = 2;

  /** Any key but the label's. */
  public static final int KEY = 2;

  private final Chip chip;
  private final StoredSlots slots;
  private final Cursor cursor;
  private int block = BLOCKS - 1;
  private long sequence;

  public ScratchSlots(Chip chip, StoredSlots slots) {
    this.chip = chip;
    this.slots = slots;
    this.cursor = slots.newCursor();
  }

  public StoredSlots slots() {
    return slots;
  }

  /** Programs the next erased slot, and returns it. */
  public int place(byte[] cells) {
    if (cursor.room() == 0 && !cursor.fitsInRest(cells)) {
      nextBlock();
    }
    int slot = cursor.next(cells);
    cursor.program(slot, cells, KEY, sequence++, 0);
    return slot;
  }

  /** Erases the other block, goes on there, and returns it. */
  public int nextBlock() {
    block = (block + 1) % BLOCKS;
    slots.forget(block);
    chip.erase(block);
    cursor.open(block);
    return block;
  }

  /** Fills the next block with a first pass, and returns it. */
  public int fillBlock(Supplier<byte[]> cells) {
    nextBlock();
    while (cursor.room() > 0) {
      place(cells.get());
    }
    return block;
  }

  /** Programs a slot that a writer has set aside, and returns the cells that this takes. */
  public int program(SlotWriter writer, int slot, byte[] cells) {
    long before = cellsProgrammed();
    writer.program(slot, cells, KEY, sequence++, 0);
    return (int) (cellsProgrammed() - before);
  }

  public long cellsProgrammed() {
    return chip.counts().cellsProgrammed();
  }
}
