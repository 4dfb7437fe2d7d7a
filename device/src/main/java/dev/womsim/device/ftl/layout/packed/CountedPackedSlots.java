package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.medium.InlineSpare;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.nand.Chip;

/** Packed slots with nothing in them. Those of pages are as long as their sketches say. */
class CountedPackedSlots extends PackedSlots {
  static final byte[] NO_BYTES = {};

  final CountedCells counted;

  /** For each slot, the pages before its own that it has cells in. */
  final byte[] earlierPages;

  CountedPackedSlots(Chip chip, PackedPages layout, CountedCells counted) {
    super(chip, layout);
    this.counted = counted;
    this.earlierPages = new byte[layout.slots()];
  }

  @Override
  public final SlotBuffer newBuffer() {
    return new SlotBuffer(counted.newSketch(), NO_BYTES);
  }

  @Override
  public final void read(int slot, SlotBuffer into) {
    int block = layout.blockOf(slot);
    int page = pageOf(slot);
    for (int back = 0; back <= earlierPages[slot]; back++) {
      chip.read(block, page - back, column(back == 0 ? 0 : pageSize - 1), NO_BYTES, 0, 0);
    }
    counted.read(slot, into.cells());
  }

  @Override
  public Cursor newCursor() {
    return new PackedCursor() {
      @Override
      void programInBlock(int slot, byte[] cells, int key, long sequence, int flags) {
        int block = layout.blockOf(slot);
        int page = pageOf(slot);
        counted.place(key, cells);
        placed(slot, page * (pageSize / Records.GRAIN) + end() / Records.GRAIN, length());
        earlierPages[slot] = (byte) (length() > end() ? 1 : 0);
        if (length() > end()) {
          chip.program(block, page - 1, column(pageSize + end() - length()), NO_BYTES, 0, 0);
        }
        chip.program(block, page, column(Math.max(0, end() - length())), NO_BYTES, 0, 0);
      }
    };
  }

  /**
   * Where an operation begins matters only on a chip with no spare area, whose pages it may
   * straddle.
   */
  private int column(int start) {
    return chip instanceof InlineSpare ? start : 0;
  }

  /** Tells of a slot of the first pass, the grain at which it ends, and its bytes. */
  void placed(int slot, int end, int length) {}

  @Override
  final int usedBytes(byte[] cells) {
    return counted.isSketch(cells)
        ? Math.min(records.dataBytes(), counted.usedBytes(cells))
        : super.usedBytes(cells);
  }
}
