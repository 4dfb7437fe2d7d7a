package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.nand.Chip;
import java.util.BitSet;

/** Packed slots with nothing in them. Those of pages are as long as the estimate says. */
final class CountedPackedSlots extends PackedSlots {
  private final int usedBytes;

  /** The slots that begin in the page before their own. */
  private final BitSet straddling;

  CountedPackedSlots(Chip chip, PackedPages layout, int bytes) {
    super(chip, layout);
    this.usedBytes = Math.min(pageSize, bytes);
    this.straddling = new BitSet(layout.slots());
  }

  @Override
  public SlotBuffer newBuffer() {
    return new SlotBuffer(new byte[0], new byte[0]);
  }

  @Override
  public void read(int slot, SlotBuffer into) {
    chip.read(layout.blockOf(slot), pageOf(slot), 0, into.cells(), 0, 0);
    if (straddling.get(slot)) {
      chip.read(layout.blockOf(slot), pageOf(slot) - 1, 0, into.cells(), 0, 0);
    }
  }

  @Override
  public Cursor newCursor() {
    return new PackedCursor() {
      @Override
      void programInBlock(int slot, byte[] cells, int key, long sequence, int flags) {
        straddling.set(slot, length() > end());
        if (length() > end()) {
          chip.program(layout.blockOf(slot), pageOf(slot) - 1, 0, cells, 0, 0);
        }
        chip.program(layout.blockOf(slot), pageOf(slot), 0, cells, 0, 0);
      }
    };
  }

  /** Only the drive's own records come with cells. */
  @Override
  int usedBytes(byte[] cells) {
    return cells.length == 0 ? usedBytes : super.usedBytes(cells);
  }
}
